package org.absnormal.analysis.verify.arithmetic;

import static java.math.BigInteger.ONE;
import static org.absnormal.analysis.verify.arithmetic.Enclosure.EXACT;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
  @ValueSource(ints = {32_768, 45_056, 45_057, 90_112, 90_113, 172_032, 2_621_440})
  void multiply_allOnes_isExact(int bits) {
    BigInteger ones = ONE.shiftLeft(bits).subtract(ONE);
    BigInteger square = ONE.shiftLeft(2 * bits).subtract(ONE.shiftLeft(bits + 1)).add(ONE);
    assertThat(Products.multiply(ones, ones).equals(square)).isTrue();
  }

  /**
   * −1 is nearly all ones, so a limb that is one bit too wide overflows at one of these lengths.
   */
  @Test
  void ring_withFullLimbsOfEveryWidth_squaresMinusOne() {
    for (int depth = 2; depth <= 13; depth++) {
      for (int width = 21; width <= 29; width++) {
        Ring ring = Ring.ofAtLeast((long) width << depth);
        BigInteger minusOne = ONE.shiftLeft(ring.bits()).subtract(BigInteger.TWO);
        assertThat(ring.multiply(minusOne, minusOne).equals(ONE))
            .as("2^%d limbs of %d", depth, width)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 108, 109, 216, 47_104, 47_105})
  void ring_multipliesModuloItsAllOnes(int bits) {
    Ring ring = Ring.ofAtLeast(bits);
    assertThat(ring.bits()).isGreaterThanOrEqualTo(bits);
    BigInteger modulus = ONE.shiftLeft(ring.bits()).subtract(ONE);
    BigInteger any = new BigInteger(ring.bits(), random);
    for (BigInteger x : List.of(any, modulus.subtract(ONE), modulus, BigInteger.ZERO)) {
      for (BigInteger y : List.of(any, modulus.subtract(BigInteger.TWO), ONE)) {
        assertThat(ring.multiply(x, y).equals(x.multiply(y).mod(modulus))).isTrue();
      }
    }
  }

  @Test
  void ring_forTheLongestInput_fitsABigInteger() {
    assertThat(Ring.ofAtLeast(1_000_001_000L).bits()).isBetween(1_000_001_000, 1_100_000_000);
    assertThat(Ring.ofAtLeast(2_000_001_000L).bits()).isGreaterThanOrEqualTo(2_000_001_000);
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
  void ceilLog_besideAPower_widensUntilCertain() {
    BigInteger power = BigInteger.valueOf(7).pow(500);
    Logarithms logarithms = new Logarithms(7);
    assertThat(logarithms.ceilLog(precision -> Ratio.of(Enclosure.of(power)))).isEqualTo(500);
    assertThat(logarithms.ceilLog(precision -> Ratio.of(Enclosure.of(power.add(ONE)))))
        .isEqualTo(501);
  }

  private BigInteger signed(int bits) {
    BigInteger magnitude = new BigInteger(bits, random);
    return random.nextBoolean() ? magnitude : magnitude.negate();
  }
}
