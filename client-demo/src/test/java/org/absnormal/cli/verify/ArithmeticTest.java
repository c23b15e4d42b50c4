package org.absnormal.cli.verify;

import static java.math.BigInteger.ONE;
import static org.absnormal.cli.verify.Enclosure.EXACT;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.absnormal.Digits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArithmeticTest {
  private final Random random = new Random(1);

  @Test
  void multiply_randomOperands_matchesBigInteger() {
    for (int i = 0; i < 30; i++) {
      BigInteger x = signed(32_000 + random.nextInt(100_000));
      BigInteger y = signed(32_000 + random.nextInt(100_000));
      assertThat(Products.multiply(x, y).equals(x.multiply(y))).as("product %d", i).isTrue();
    }
  }

  /** All ones make the largest sums. These lengths are where a limb narrows or a size doubles. */
  @ParameterizedTest
  @ValueSource(
      ints = {32_768, 51_174, 51_175, 51_199, 51_200, 196_607, 196_608, 753_663, 2_883_583})
  void multiply_allOnes_isExact(int bits) {
    BigInteger ones = ONE.shiftLeft(bits).subtract(ONE);
    BigInteger square = ONE.shiftLeft(2 * bits).subtract(ONE.shiftLeft(bits + 1)).add(ONE);
    assertThat(Products.multiply(ones, ones).equals(square)).isTrue();
  }

  @Test
  void power_matchesBigInteger() {
    assertThat(Products.power(12, 60_001).equals(BigInteger.valueOf(12).pow(60_001))).isTrue();
  }

  @Test
  void enclosure_atAnyPrecision_holdsTheExactResultTightly() {
    for (int i = 0; i < 2000; i++) {
      Enclosure x = Enclosure.of(signed(60)).timesPowerOfTwo(random.nextInt(100));
      Enclosure y = Enclosure.of(signed(60)).timesPowerOfTwo(random.nextInt(100));
      BigInteger sum = x.inUnitsOf(0).low().add(y.inUnitsOf(0).low());
      BigInteger truth = sum.multiply(x.inUnitsOf(0).low()).multiply(sum);
      int precision = 1 + random.nextInt(70);
      Enclosure rounded = x.plus(y, precision);
      Enclosure result = rounded.times(x, precision).times(rounded, precision).inUnitsOf(0);
      assertThat(truth).isBetween(result.low(), result.high());
      long scale = x.magnitude() + 2 * Math.max(x.magnitude(), y.magnitude());
      assertThat((long) result.high().subtract(result.low()).bitLength())
          .isLessThan(scale - precision + 10);
    }
  }

  @Test
  void ratio_ofATie_isUncertainUntilNothingIsRounded() {
    Ratio third = Ratio.power(3, -200, EXACT);
    Ratio ninth = Ratio.power(9, -100, EXACT);
    assertThat(third.minus(ninth, 300).signum()).isEmpty();
    assertThat(third.minus(ninth, 400).signum()).hasValue(0);
  }

  @Test
  void euler_enclosesTheKnownDigits() {
    Enclosure scaled = Logarithms.euler(128).times(Enclosure.of(10).pow(30, EXACT), EXACT);
    assertThat(scaled.inUnitsOf(0).low()).hasToString("2718281828459045235360287471352");
    assertThat(scaled.inUnitsOf(0).high()).hasToString("2718281828459045235360287471353");
  }

  @Test
  void ceilLog_besideAPower_widensUntilCertain() {
    BigInteger power = BigInteger.valueOf(7).pow(500);
    Logarithms logarithms = new Logarithms(7);
    assertThat(logarithms.ceilLog(precision -> Ratio.of(Enclosure.of(power)))).isEqualTo(500);
    assertThat(logarithms.ceilLog(precision -> Ratio.of(Enclosure.of(power.add(ONE)))))
        .isEqualTo(501);
  }

  @ParameterizedTest
  @CsvSource({"2,8,18", "2,9,23", "3,9,8", "3,11,12", "4,64,53", "10,1000,290"})
  void costOf_roundsExactly(int base, int leaves, long cost) {
    assertThat(new Logarithms(base).costOf(leaves)).isEqualTo(cost);
  }

  @ParameterizedTest
  @CsvSource({
    "10,'',''",
    "10,0,0000",
    "10,5,1000",
    "10,9,1111",
    "3,1,011",
    "4,21,1001",
    "5,2,0111"
  })
  void prefixBits_areTheShortestAndLowest(int base, String digits, String bits) {
    assertThat(PrefixBits.of(Digits.parse(base, digits))).hasToString(bits);
  }

  private BigInteger signed(int bits) {
    BigInteger magnitude = new BigInteger(bits, random);
    return random.nextBoolean() ? magnitude : magnitude.negate();
  }
}
