package org.absnormal.gambler.balanced;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TallyTest {
  @ParameterizedTest
  @CsvSource({"2,1100", "3,1400", "5,2100"})
  void read_digitByDigit_keepsThePeakAndTheLengthsTrue(int base, int length) {
    Random random = new Random(base);
    Tally tally = new Tally(base);
    for (int i = 1; i <= length; i++) {
      Tallies.read(tally, i / 200 % 2 == 0 ? random.nextInt(base) : i / 400 % base);
      assertThat(tally.peak()).isGreaterThanOrEqualTo(truePeak(tally));
      assertThat(tally.lengths()).isEqualTo(lengths(base, i));
      assertThat(tally.lengthsAhead()).isEqualTo(lengths(base, i + Tally.REACH));
    }
  }

  @Test
  void peak_onceALopsidedStartIsRepaired_fallsAgain() {
    Tally tally = Tallies.read(new Tally(15), new int[100]);
    assertThat(tally.peak()).isEqualTo(1400);
    Tallies.read(tally, IntStream.range(0, 1400).map(i -> 1 + i % 14).toArray());
    Tallies.read(tally, IntStream.range(0, 1500).map(i -> i % 15).toArray());
    assertThat(tally.peak()).isEqualTo(7 * 8);
  }

  @Test
  void partialSum_beyondAShortEitherWayAndBack_staysExact() {
    for (int digit : new int[] {0, 14}) {
      Tally tally = new Tally(15);
      int a = digit == 0 ? 1 : 14;
      for (int i = 1; i <= 3000; i++) {
        Tallies.read(tally, digit);
        assertThat(tally.partialSum(0, a)).isEqualTo(digit == 0 ? 14 * i : -14 * i);
      }
      Tallies.read(tally, IntStream.range(0, 42_000).map(i -> (digit + 1 + i % 14) % 15).toArray());
      assertThat(tally.partialSum(0, a)).isZero();
    }
  }

  private static int lengths(int base, int length) {
    return 1 + (int) IntStream.range(2, 12).filter(k -> 16 * Math.pow(base, k) <= length).count();
  }

  private static long truePeak(Tally tally) {
    long peak = 0;
    for (int k = 1; k <= tally.lengths(); k++) {
      int most = 0;
      for (long context = tally.context(0, k); context < tally.context(0, k + 1); context++) {
        for (int a = 0; a <= tally.base; a++) {
          most = Math.max(most, Math.abs(tally.partialSum(context, a)));
        }
      }
      peak += most;
    }
    return peak;
  }
}
