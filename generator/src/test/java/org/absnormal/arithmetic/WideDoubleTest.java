package org.absnormal.arithmetic;

import static java.math.MathContext.DECIMAL128;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WideDoubleTest {
  private static final double U = 0x1p-53;

  private final Random random = new Random(7);

  /** Each divisor is the one of many whose quotient rounds up furthest, so the errors add up. */
  @Test
  void error_roundingsThatAllGoOneWay_stillBoundsThem() {
    WideDouble value = new WideDouble();
    BigDecimal exact = BigDecimal.ONE;
    for (int step = 0; step < 1000; step++) {
      double worst = 1;
      for (int i = 0; i < 200; i++) {
        double divisor = 3 + random.nextInt(1 << 20);
        worst = excess(value, divisor) > excess(value, worst) ? divisor : worst;
      }
      value.divide(worst);
      value = value.copy();
      exact = exact.divide(new BigDecimal(worst), DECIMAL128);
      assertThat(value.mantissa()).isGreaterThanOrEqualTo(1).isLessThan(2);
    }
    assertThat(relativeError(value, exact)).isBetween(800 * U, value.error() - 64 * U);
    assertThat(value.error()).isBetween(1064 * U, 1100 * U);
  }

  @Test
  void inversePower_anyPower_leavesTheRoomThatErrorPromises() {
    for (int round = 0; round < 200; round++) {
      int base = 2 + random.nextInt(100);
      int power = random.nextInt(3000);
      WideDouble value = WideDouble.inversePower(base, power);
      BigDecimal exact = BigDecimal.valueOf(base).pow(-power, DECIMAL128);
      assertThat(relativeError(value, exact)).isLessThanOrEqualTo(2 * U);
      assertThat(value.error()).isGreaterThanOrEqualTo(66 * U);
      assertThat(value.log2()).isCloseTo(-power * Math.log(base) / Math.log(2), within(1e-9));
    }
  }

  @Test
  void powerOfTwo_belowTheNormalRange_roundsUp() {
    assertThat(WideDouble.powerOfTwo(1023)).isEqualTo(0x1p1023);
    assertThat(WideDouble.powerOfTwo(-3)).isEqualTo(0.125);
    assertThat(WideDouble.powerOfTwo(-1023)).isEqualTo(Double.MIN_NORMAL);
    assertThat(WideDouble.powerOfTwo(-1L << 40)).isEqualTo(Double.MIN_NORMAL);
  }

  private static double excess(WideDouble value, double divisor) {
    return Math.fma(value.mantissa() / divisor, divisor, -value.mantissa());
  }

  private static double relativeError(WideDouble value, BigDecimal exact) {
    BigDecimal scale = BigDecimal.valueOf(2).pow((int) value.exponent(), DECIMAL128);
    BigDecimal ratio = new BigDecimal(value.mantissa()).multiply(scale).divide(exact, DECIMAL128);
    return ratio.subtract(BigDecimal.ONE).abs().doubleValue();
  }
}
