package org.absnormal.arithmetic;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EnclosureTest {
  private final Random random = new Random(8);

  @Test
  void pow_anyPrecision_containsThePowerAndIsExactOnceItFits() {
    for (int round = 0; round < 300; round++) {
      int base = 2 + random.nextInt(1000);
      int power = random.nextInt(300);
      int precision = 32 + random.nextInt(1000);
      BigInteger exact = BigInteger.valueOf(base).pow(power);
      assertContains(Enclosure.of(base).pow(power, precision), exact, precision);
    }
  }

  @Test
  void progression_anyPrecision_containsTheProduct() {
    for (int round = 0; round < 300; round++) {
      int first = 1 + random.nextInt(1000);
      int step = random.nextInt(30);
      int count = random.nextInt(round % 2 == 0 ? 4 : 200);
      int precision = 32 + random.nextInt(500);
      BigInteger exact = ONE;
      for (int i = 0; i < count; i++) {
        exact = exact.multiply(BigInteger.valueOf(first + i * step));
      }
      assertContains(Enclosure.progression(first, step, count, precision), exact, precision);
    }
  }

  @Test
  void euler_anyPrecision_containsE() {
    BigDecimal e = new BigDecimal("2.71828182845904523536028747135266249775724709369995957496696");
    for (int precision = 1; precision < 160; precision++) {
      Enclosure euler = Enclosure.euler(precision);
      BigDecimal scaled = e.multiply(new BigDecimal(ONE.shiftLeft((int) -euler.exponent())));
      assertThat(scaled).isBetween(new BigDecimal(euler.low()), new BigDecimal(euler.high()));
      assertThat(euler.high().subtract(euler.low()).intValue()).isLessThan(2 * precision + 12);
    }
  }

  @Test
  void comparisons_holdOnlyForEveryPairOfValues() {
    for (int round = 0; round < 3000; round++) {
      Enclosure x = small();
      Enclosure y = small();
      assertThat(x.isAtMost(y)).isEqualTo(high(x).compareTo(low(y)) <= 0);
      assertThat(x.exceeds(y)).isEqualTo(low(x).compareTo(high(y)) > 0);
    }
  }

  private Enclosure small() {
    int low = 1 + random.nextInt(12);
    BigInteger high = BigInteger.valueOf(low + random.nextInt(3));
    return new Enclosure(BigInteger.valueOf(low), high, random.nextInt(4));
  }

  private static void assertContains(Enclosure enclosure, BigInteger exact, int precision) {
    assertThat(exact).isBetween(low(enclosure), high(enclosure));
    assertThat(enclosure.high().bitLength()).isLessThanOrEqualTo(precision + 1);
    assertThat(high(enclosure).subtract(low(enclosure)).shiftLeft(precision - 12))
        .isLessThan(exact);
    assertThat(enclosure.isExact() || exact.bitLength() > precision).isTrue();
  }

  private static BigInteger low(Enclosure enclosure) {
    return enclosure.low().shiftLeft((int) enclosure.exponent());
  }

  private static BigInteger high(Enclosure enclosure) {
    return enclosure.high().shiftLeft((int) enclosure.exponent());
  }
}
