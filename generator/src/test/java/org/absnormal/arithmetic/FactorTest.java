package org.absnormal.arithmetic;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FactorTest {
  private final Random random = new Random(1);

  /**
   * The lengths pass through plans that are filled to the last bit, and that differ in one part.
   */
  @Test
  void times_allOnesOfEveryLengthWithKeptTransforms_isExact() {
    BigInteger y = BigInteger.ONE.shiftLeft(64 * 100).subtract(BigInteger.ONE);
    Factor kept = new Factor(Natural.of(y)).keeping();
    for (int words = 100; words < 900; words++) {
      BigInteger x = BigInteger.ONE.shiftLeft(64 * words).subtract(BigInteger.ONE);
      assertThat(kept.times(Natural.of(x)).toBigInteger()).isEqualTo(x.multiply(y));
    }
  }

  @Test
  void high_quotientOfZeroOrOne_neverWrapsAround() {
    for (int length : new int[] {6400, 6401, 6463}) {
      Natural power = Natural.powerOfTwo(length);
      for (int excess = -2; excess <= 3; excess++) {
        long exact = excess > 0 ? 0 : 1L << -excess;
        Natural high =
            new Factor(power.plus(Natural.ONE)).high(power.plus(Natural.ONE), 2L * length + excess);
        assertThat(high.toBigInteger().longValueExact()).isBetween(Math.max(0, exact - 1), exact);
      }
    }
  }

  @Test
  void times_randomOperands_equalsBigInteger() {
    for (int round = 0; round < 400; round++) {
      BigInteger x = operand();
      BigInteger y = operand();
      assertThat(Natural.of(x).times(Natural.of(y)).toBigInteger()).isEqualTo(x.multiply(y));
      Natural same = Natural.of(x);
      assertThat(same.times(same).toBigInteger()).isEqualTo(x.pow(2));
    }
  }

  @Test
  void slice_anyBits_isTheQuotientOrOneLess() {
    for (int round = 0; round < 600; round++) {
      BigInteger x = operand();
      BigInteger y = operand();
      BigInteger product = x.multiply(y);
      int from = random.nextInt(product.bitLength() + 200);
      int length = 2 + random.nextInt(product.bitLength() + 200);
      Factor factor = new Factor(Natural.of(y));
      factor.keepTransforms();
      for (int use = 0; use < 2; use++) {
        BigInteger slice = factor.slice(Natural.of(x), from, from + length).toBigInteger();
        assertThat(product.shiftRight(from).subtract(slice).mod(ONE.shiftLeft(length)))
            .isIn(ZERO, ONE);
      }
      assertThat(product.shiftRight(from).subtract(factor.high(Natural.of(x), from).toBigInteger()))
          .isIn(ZERO, ONE);
    }
  }

  @Test
  void slice_tooLongForOneTransform_keepsItsPromise() {
    for (int round = 0; round < 300; round++) {
      BigInteger x = operand();
      BigInteger y = operand().shiftLeft(9000).add(operand());
      BigInteger product = x.multiply(y);
      int from = round % 4 == 0 ? 0 : random.nextInt(product.bitLength() + 200);
      int length = 2 + random.nextInt(product.bitLength() + 200);
      Natural slice =
          new Factor(Natural.of(y))
              .slice(ScalarKernel.INSTANCE, 512, Natural.of(x), from, from + length);
      assertThat(product.shiftRight(from).subtract(slice.toBigInteger()).mod(ONE.shiftLeft(length)))
          .isIn(ZERO, from == 0 ? ZERO : ONE);
    }
  }

  @Test
  void powers_keptOrNot_areThePowers() {
    Powers powers = new Powers(6);
    powers.keepPowersUpTo(3000);
    for (int round = 0; round < 100; round++) {
      int exponent = random.nextInt(round < 10 ? 4 : 9000);
      BigInteger exact = BigInteger.valueOf(6).pow(exponent);
      assertThat(powers.single(exponent).toBigInteger()).isEqualTo(exact);
      assertThat(powers.get(exponent).value().toBigInteger()).isEqualTo(exact);
      assertThat(powers.get(exponent) == powers.get(exponent)).isEqualTo(exact.bitLength() <= 3000);
    }
  }

  @Test
  void single_aRisingSeries_holdsOnlyTheRootsOfLaterPowers() {
    Powers powers = new Powers(7);
    Natural first = powers.single(1000);
    Natural second = powers.single(1500);
    assertThat(powers.single(1000)).isSameAs(first);
    for (int exponent : new int[] {2001, 1500}) {
      assertThat(powers.single(exponent).toBigInteger())
          .isEqualTo(BigInteger.valueOf(7).pow(exponent));
    }
    assertThat(powers.single(1500)).isSameAs(second);
    assertThat(powers.single(1000)).isNotSameAs(first);
  }

  @Test
  void reciprocal_anyPrecision_isWithinTwoFromBelow() {
    for (int round = 0; round < 100; round++) {
      int base = 3 + random.nextInt(1000);
      int exponent = random.nextInt(2000);
      BigInteger power = BigInteger.valueOf(base).pow(exponent);
      Powers powers = new Powers(base);
      for (int use = 0; use < 2; use++) {
        int precision = 1 + random.nextInt(20_000);
        BigInteger exact = ONE.shiftLeft(precision + power.bitLength()).divide(power);
        assertThat(exact.subtract(powers.reciprocal(exponent, precision).toBigInteger()))
            .isIn(ZERO, ONE);
      }
    }
  }

  private BigInteger operand() {
    int bits = random.nextInt(1 << (1 + random.nextInt(4) * 5));
    return switch (random.nextInt(6)) {
      case 0 -> ONE.shiftLeft(bits).subtract(ONE);
      case 1 -> ONE.shiftLeft(bits).add(BigInteger.valueOf(random.nextInt(2)));
      case 2 -> new BigInteger(bits, random).shiftLeft(random.nextInt(5000));
      default -> new BigInteger(bits + random.nextInt(8000), random);
    };
  }
}
