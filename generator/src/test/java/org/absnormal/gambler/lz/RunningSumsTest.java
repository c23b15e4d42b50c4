package org.absnormal.gambler.lz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunningSumsTest {
  /** The lengths lie on both sides of those at which a tier gets longer groups. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 16, 17, 127, 128, 129, 1023, 1024, 1025, 8191, 8193, 59_050})
  void before_afterAdding_sumsTheCounts(int length) {
    Random random = new Random(length);
    int[] counts = random.ints(length, 0, 30).toArray();
    RunningSums sums = new RunningSums(counts.clone());
    for (int index : random.ints(500, 0, length).toArray()) {
      counts[index] += 7;
      sums.add(index, 7);
    }
    long[] expected = new long[length];
    Arrays.setAll(expected, i -> i == 0 ? 0 : expected[i - 1] + counts[i - 1]);
    assertThat(IntStream.range(0, length).mapToLong(sums::before).toArray()).isEqualTo(expected);
  }

  @Test
  void before_sumBeyondASignedInt_isRight() {
    int[] counts = new int[301];
    Arrays.fill(counts, 10_000_000);
    assertThat(new RunningSums(counts).before(300)).isEqualTo(3_000_000_000L);
  }
}
