package org.absnormal.conversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.concurrent.CancellationException;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.absnormal.arithmetic.Powers;
import org.absnormal.work.Halt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
  private final Random random = new Random(6);

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 10, 256, 257, 65_536})
  void natural_anyPart_isItsValue(int base) {
    Digits digits = Samples.random(base, 2000, random);
    Powers powers = new Powers(base);
    for (int round = 0; round < 150; round++) {
      int count = random.nextInt(round % 3 == 0 ? 2000 : 130);
      int from = round % 5 == 0 ? 2000 - count : random.nextInt(2000 - count);
      assertThat(Run.of(digits).natural(from, count, powers).toBigInteger())
          .isEqualTo(Samples.valueOf(digits.slice(from, from + count)));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,3", "10,2", "2,16", "3,9", "10,10"})
  void read_longRunUnderARaisedHalt_stops(int from, int to) {
    Run run = Run.of(Digits.of(from, new int[1 << 21]));
    Converter converter = Converter.between(from, to);
    Halt halt = new Halt();
    halt.raise();
    assertThatThrownBy(() -> halt.run(() -> converter.read(run)))
        .isInstanceOf(CancellationException.class);
  }
}
