package org.absnormal.analysis.verify.arithmetic;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import org.absnormal.Digits;

/**
 * Exact products of integers too long for {@link BigInteger}, as convolutions of their limbs. Limbs
 * are so narrow that every sum in a convolution is below its prime, so it is known exactly.
 */
public final class Products {
  private static final int SHORT_BITS = 1 << 15;

  private Products() {}

  /** Returns the integer that the bits spell. */
  public static BigInteger integer(Digits bits) {
    return new BigInteger(1, bits.toBytes()).shiftRight(-bits.length() & 7);
  }

  public static BigInteger multiply(BigInteger x, BigInteger y) {
    if (Math.min(x.bitLength(), y.bitLength()) < SHORT_BITS) {
      return x.multiply(y);
    }
    BigInteger left = x.abs();
    BigInteger right = y.abs();
    // The product is below the modulus, so nothing wraps around.
    BigInteger magnitude =
        Ring.ofAtLeast((long) left.bitLength() + right.bitLength()).multiply(left, right);
    return x.signum() == y.signum() ? magnitude : magnitude.negate();
  }

  public static BigInteger power(int base, int exponent) {
    int twos = Integer.numberOfTrailingZeros(base);
    BigInteger odd = BigInteger.valueOf(base >> twos);
    BigInteger result = ONE;
    for (int bit = Integer.highestOneBit(exponent); bit != 0; bit >>= 1) {
      result = multiply(result, result);
      result = (exponent & bit) == 0 ? result : result.multiply(odd);
    }
    return result.shiftLeft(Math.multiplyExact(twos, exponent));
  }
}
