package org.absnormal.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class LogarithmsTest {
  @Test
  void rootAndDegree_powersAndOthers_areExact() {
    assertThat(Logarithms.root(65_536)).isEqualTo(2);
    assertThat(Logarithms.root(729)).isEqualTo(3);
    assertThat(Logarithms.root(100)).isEqualTo(10);
    assertThat(Logarithms.root(72)).isEqualTo(72);
    assertThat(Logarithms.degree(729, 3)).isEqualTo(6);
    assertThat(Logarithms.degree(1, 3)).isZero();
    assertThat(Logarithms.degree(72, 2)).isEqualTo(-1);
  }

  @Test
  void ceilOfPower_smallValues_isTheLeastExponentThatReachesIt() {
    for (int base = 2; base <= 32; base++) {
      for (int value = 2; value <= 130; value++) {
        BigInteger power = BigInteger.valueOf(value).pow(value);
        int ceiling = (int) Logarithms.ceilOfPower(base, value, value);
        assertThat(BigInteger.valueOf(base).pow(ceiling)).isGreaterThanOrEqualTo(power);
        assertThat(BigInteger.valueOf(base).pow(ceiling - 1)).isLessThan(power);
      }
    }
  }

  @Test
  void ceilOfPower_closerToAWholeNumberThanDoublesTell_isExact() {
    long power = BigInteger.valueOf(3).pow(39).longValueExact();
    assertThat(Logarithms.ceilOfPower(3, power - 1, 1)).isEqualTo(39);
    assertThat(Logarithms.ceilOfPower(3, power, 1)).isEqualTo(39);
    assertThat(Logarithms.ceilOfPower(3, power + 1, 1)).isEqualTo(40);
  }

  @Test
  void ceil_uselessEstimate_isDecidedByTheEnclosures() {
    // 1000·log₂ e = 1442.695…, and log₃(1/3^200) is whole.
    assertThat(
            Logarithms.ceil(2, 1440, 9, p -> Enclosure.euler(p).pow(1000, p), p -> Enclosure.ONE))
        .isEqualTo(1443);
    assertThat(Logarithms.ceil(3, -203, 9, p -> Enclosure.ONE, p -> Enclosure.of(3).pow(200, p)))
        .isEqualTo(-200);
  }

  @Test
  void progression_fewBits_enclosesTheProductTightly() {
    BigInteger exact = BigInteger.ONE;
    for (int k = 0; k < 1000; k++) {
      exact = exact.multiply(BigInteger.valueOf(7 + 6 * k));
    }
    Enclosure product = Enclosure.progression(7, 6, 1000, 80);
    int shift = (int) product.exponent();
    assertThat(exact).isBetween(product.low().shiftLeft(shift), product.high().shiftLeft(shift));
    assertThat(product.high().subtract(product.low()).bitLength()).isLessThan(14);
  }
}
