package org.absnormal.gambler.lz;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.absnormal.conversion.Conversion;
import org.absnormal.conversion.LadderConverter;
import org.absnormal.conversion.Run;
import org.junit.jupiter.api.Test;

class PointTest {
  /** Rounding leaves such a point's digits in doubt, or they differ for a left and a right end. */
  @Test
  void reach_pointOnTheEdgeOfEveryCell_isRefused() {
    for (int length = 1; length < 300; length += 7) {
      for (String start : new String[] {"0", "1", "0110101"}) {
        assertThat(reaches(Digits.parse(2, start + "0".repeat(length + 12)), 0, Long.MAX_VALUE))
            .isFalse();
        assertThat(reaches(Digits.parse(2, start + "1".repeat(length + 12)), 2, Long.MAX_VALUE))
            .isFalse();
      }
    }
  }

  @Test
  void reach_ordinaryPoint_isRefusedOnlyIfItsPhraseEndsTooLate() {
    Random random = new Random(2);
    for (int round = 0; round < 20; round++) {
      Digits bits =
          Samples.fraction(
              2,
              200 + round,
              BigInteger.valueOf(random.nextInt(997)),
              BigInteger.valueOf(997),
              false);
      for (int halves = 0; halves <= 2; halves++) {
        assertThat(reaches(bits, halves, Long.MAX_VALUE)).isTrue();
        assertThat(reaches(bits, halves, 60)).isFalse();
      }
    }
  }

  private static boolean reaches(Digits bits, int halves, long lastEnd) {
    LadderConverter converter = (LadderConverter) new Conversion(6).read(Run.of(bits));
    Martingale martingale = new Martingale(6);
    martingale.read(converter.output());
    Point point = new Point(martingale, converter);
    point.start(halves);
    return point.reach(martingale.account().phrases(), lastEnd);
  }
}
