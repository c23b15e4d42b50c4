package org.absnormal.cli.verify;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;

/**
 * Exact products of integers too long for {@link BigInteger}, by a number-theoretic transform.
 * Limbs are so narrow that every sum in the convolution is below the prime, so it is known exactly.
 */
final class Products {
  /** 29·2^57 + 1, between 2^61 and 2^62. Its powers of 3 are all the non-zero residues. */
  private static final long PRIME = (29L << 57) + 1;

  private static final int PRIME_BITS = 61;
  private static final BigInteger MODULUS = BigInteger.valueOf(PRIME);
  private static final long INVERSE = MODULUS.modInverse(ONE.shiftLeft(Long.SIZE)).longValue();
  private static final int SHORT_BITS = 1 << 15;

  private Products() {}

  static BigInteger multiply(BigInteger x, BigInteger y) {
    if (Math.min(x.bitLength(), y.bitLength()) < SHORT_BITS) {
      return x.multiply(y);
    }
    BigInteger magnitude = convolve(x.abs(), y.abs());
    return x.signum() == y.signum() ? magnitude : magnitude.negate();
  }

  static BigInteger power(int base, int exponent) {
    int twos = Integer.numberOfTrailingZeros(base);
    BigInteger odd = BigInteger.valueOf(base >> twos);
    BigInteger result = ONE;
    for (int bit = Integer.highestOneBit(exponent); bit != 0; bit >>= 1) {
      result = multiply(result, result).multiply((exponent & bit) == 0 ? ONE : odd);
    }
    return result.shiftLeft(Math.multiplyExact(twos, exponent));
  }

  private static BigInteger convolve(BigInteger x, BigInteger y) {
    int width = PRIME_BITS / 2;
    while (Math.min(x.bitLength(), y.bitLength()) / width + 1 > 1L << (PRIME_BITS - 2 * width)) {
      width--;
    }
    int bits = Math.addExact(x.bitLength(), y.bitLength());
    int size = 2 * Integer.highestOneBit(bits / width + 1);
    long[] roots = roots(size / 2);
    long[] left = spectrum(x, width, size, roots);
    long[] right = x.equals(y) ? left : spectrum(y, width, size, roots);
    long scale = montgomery(BigInteger.valueOf(size).modInverse(MODULUS).shiftLeft(Long.SIZE));
    for (int i = 0; i < size; i++) {
      left[i] = times(times(left[i], right[i]), scale);
    }
    merge(left, 0, size / 2, 0, roots);
    return carry(left, width, bits);
  }

  private static long[] spectrum(BigInteger x, int width, int size, long[] roots) {
    byte[] bytes = x.toByteArray();
    long[] limbs = new long[size];
    long pending = 0;
    int held = 0;
    int count = 0;
    for (int i = bytes.length - 1; i >= 0; i--) {
      pending |= (bytes[i] & 0xffL) << held;
      held += Byte.SIZE;
      if (held >= width) {
        limbs[count++] = pending & ((1L << width) - 1);
        pending >>>= width;
        held -= width;
      }
    }
    limbs[count] = pending;
    split(limbs, 0, size / 2, 0, roots);
    return limbs;
  }

  /** Sum i stands at index −i, because {@link #merge} uses the roots and not their inverses. */
  private static BigInteger carry(long[] sums, int width, int bits) {
    byte[] bytes = new byte[bits / Byte.SIZE + 1];
    long carry = 0;
    long pending = 0;
    int held = 0;
    int next = 0;
    for (int i = bytes.length - 1; i >= 0; i--) {
      if (held < Byte.SIZE) {
        carry += next < sums.length ? sums[-next & (sums.length - 1)] : 0;
        next++;
        pending |= (carry & ((1L << width) - 1)) << held;
        carry >>>= width;
        held += width;
      }
      bytes[i] = (byte) pending;
      pending >>>= Byte.SIZE;
      held -= Byte.SIZE;
    }
    return new BigInteger(1, bytes);
  }

  /** Reduces a polynomial modulo z^half − root and z^half + root, and so on down to constants. */
  private static void split(long[] values, int from, int half, int block, long[] roots) {
    long root = roots[block];
    for (int i = from; i < from + half; i++) {
      long high = times(values[i + half], root);
      values[i + half] = lift(values[i] - high);
      values[i] = lift(values[i] + high - PRIME);
    }
    if (half > 1) {
      split(values, from, half / 2, 2 * block, roots);
      split(values, from + half, half / 2, 2 * block + 1, roots);
    }
  }

  private static void merge(long[] values, int from, int half, int block, long[] roots) {
    if (half > 1) {
      merge(values, from, half / 2, 2 * block, roots);
      merge(values, from + half, half / 2, 2 * block + 1, roots);
    }
    long root = roots[block];
    for (int i = from; i < from + half; i++) {
      long high = values[i + half];
      values[i + half] = times(lift(values[i] - high), root);
      values[i] = lift(values[i] + high - PRIME);
    }
  }

  /** Returns the powers of a root of unity of order 2·count, in bit-reversed order. */
  private static long[] roots(int count) {
    long[] roots = new long[count];
    roots[0] = montgomery(ONE);
    for (int known = 1; known < count; known *= 2) {
      BigInteger exponent = BigInteger.valueOf((PRIME - 1) / (4L * known));
      long root = montgomery(BigInteger.valueOf(3).modPow(exponent, MODULUS));
      for (int i = 0; i < known; i++) {
        roots[known + i] = times(roots[i], root);
      }
    }
    return roots;
  }

  private static long montgomery(BigInteger x) {
    return x.shiftLeft(Long.SIZE).mod(MODULUS).longValueExact();
  }

  /** Returns x·y/2^64 modulo the prime. */
  private static long times(long x, long y) {
    return lift(Math.multiplyHigh(x, y) - Math.multiplyHigh(x * y * INVERSE, PRIME));
  }

  private static long lift(long x) {
    return x + ((x >> 63) & PRIME);
  }
}
