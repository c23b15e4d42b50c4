package org.absnormal.arithmetic;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FactorTest {
  private final Random random = new Random(1);

  @Test
  void times_randomOperands_equalsBigInteger() {
    for (int round = 0; round < 400; round++) {
      BigInteger x = operand();
      BigInteger y = operand();
      assertThat(Natural.of(x).times(Natural.of(y)).toBigInteger()).isEqualTo(x.multiply(y));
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

  /**
   * Limbs of the largest size and one sign make the norms, and so the error, as large as can be.
   */
  @ParameterizedTest
  @ValueSource(ints = {3072, 5120, 1 << 14, 3 << 14, 1 << 17, 5 << 16, 1 << 20, 1 << 23})
  void times_worstCaseLimbs_isExact(int size) {
    for (int bits : new int[] {size, widestFit(size)}) {
      Operand shape = Operand.of(Natural.powerOfTwo(bits).minus(Natural.ONE));
      int width = Plan.covering(2L * bits + 1, shape, shape).width();
      for (long limb : new long[] {(1L << (width - 1)) - 1, 1L << (width - 1), (1L << width) - 1}) {
        BigInteger x = repeat(limb, width, bits);
        assertIsSquare(Natural.of(x).times(Natural.of(x)).toBigInteger(), x);
      }
    }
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

  /** Returns the longest operand that still gets the same transform, with the widest limbs. */
  private static int widestFit(int bits) {
    int limbs = planFor(bits).limbs();
    int fit = bits;
    for (int step = Integer.highestOneBit(bits); step >= 64; step /= 2) {
      fit += planFor(fit + step).limbs() == limbs ? step : 0;
    }
    return fit;
  }

  private static Plan planFor(int bits) {
    Operand shape = new Operand(Natural.ZERO, 0, bits / 64);
    return Plan.covering(2L * bits + 1, shape, shape);
  }

  /** Where BigInteger's own product is too slow, residues modulo a large random number do. */
  private void assertIsSquare(BigInteger square, BigInteger x) {
    BigInteger modulus = BigInteger.probablePrime(127, random);
    boolean equal =
        x.bitLength() <= 1 << 21
            ? square.equals(x.pow(2))
            : square.mod(modulus).equals(x.mod(modulus).pow(2).mod(modulus));
    assertThat(equal).as("square of %d bits", x.bitLength()).isTrue();
  }

  private static BigInteger repeat(long limb, int width, int bits) {
    BigInteger value = BigInteger.valueOf(limb);
    for (int length = width; length < bits; length *= 2) {
      value = value.shiftLeft(length).add(value);
    }
    return value.and(ONE.shiftLeft(bits).subtract(ONE));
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
