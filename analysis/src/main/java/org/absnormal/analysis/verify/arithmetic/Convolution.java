package org.absnormal.analysis.verify.arithmetic;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;

/**
 * Cyclic convolutions modulo a prime p, by a number-theoretic transform.
 *
 * <p>Residues are signed, and only products are reduced: to within p of 0, whatever long goes in.
 * So splitting adds at most p on each of its 30 levels or fewer, and merging keeps its values
 * within 2p. A long holds 51p.
 */
final class Convolution {
  /** Sums of so many bits are below the prime. */
  static final int SUM_BITS = 57;

  /** 5·2^55 + 1, above 2^57. Its powers of 6 are all the non-zero residues. */
  private static final long PRIME = (5L << 55) + 1;

  private static final BigInteger MODULUS = BigInteger.valueOf(PRIME);
  private static final long INVERSE = MODULUS.modInverse(ONE.shiftLeft(Long.SIZE)).longValue();

  /** Multiplying by this only reduces. */
  private static final long UNIT = montgomery(ONE);

  /** So many values fit the first cache, and are transformed level by level. */
  private static final int BLOCK = 1 << 10;

  private final long[] roots;

  private Convolution(int size) {
    roots = roots(size / 2);
  }

  /**
   * Replaces the values by their convolution with others, which are destroyed or are the same
   * array. The length is a power of 2, and at least 4.
   */
  static void replace(long[] values, long[] others) {
    int size = values.length;
    Convolution convolution = new Convolution(size);
    convolution.split(values, 0, size, 0);
    if (others != values) {
      convolution.split(others, 0, size, 0);
    }
    long scale = montgomery(BigInteger.valueOf(size).modInverse(MODULUS).shiftLeft(Long.SIZE));
    for (int i = 0; i < size; i++) {
      values[i] = times(times(values[i], others[i]), scale);
    }
    convolution.merge(values, 0, size, 0);
    // Merging used the roots and not their inverses, which left sum i at index −i.
    for (int i = 0; i <= size / 2; i++) {
      int opposite = -i & (size - 1);
      long sum = Math.floorMod(values[i], PRIME);
      values[i] = Math.floorMod(values[opposite], PRIME);
      values[opposite] = sum;
    }
  }

  /** Reduces a polynomial modulo z^(size/2) ∓ its block's root, and so on down to constants. */
  private void split(long[] values, int from, int size, int block) {
    if (Integer.numberOfTrailingZeros(size) % 2 == 1) {
      splitInTwo(values, from, size / 2, roots[block]);
      split(values, from, size / 2, 2 * block);
      split(values, from + size / 2, size / 2, 2 * block + 1);
    } else if (size > BLOCK) {
      Cancellation.check();
      splitInFour(values, from, size / 4, block, 1);
      for (int i = 0; i < 4; i++) {
        split(values, from + i * (size / 4), size / 4, 4 * block + i);
      }
    } else {
      for (int count = 1; count < size; count *= 4) {
        splitInFour(values, from, size / count / 4, block * count, count);
      }
    }
  }

  private void merge(long[] values, int from, int size, int block) {
    if (Integer.numberOfTrailingZeros(size) % 2 == 1) {
      merge(values, from, size / 2, 2 * block);
      merge(values, from + size / 2, size / 2, 2 * block + 1);
      mergeTwo(values, from, size / 2, roots[block]);
    } else if (size > BLOCK) {
      for (int i = 0; i < 4; i++) {
        merge(values, from + i * (size / 4), size / 4, 4 * block + i);
      }
      Cancellation.check();
      mergeFour(values, from, size / 4, block, 1);
    } else {
      for (int count = size / 4; count > 0; count /= 4) {
        mergeFour(values, from, size / count / 4, block * count, count);
      }
    }
  }

  private static void splitInTwo(long[] values, int from, int half, long root) {
    for (int i = from; i < from + half; i++) {
      long high = times(values[i + half], root);
      values[i + half] = values[i] - high;
      values[i] = values[i] + high;
    }
  }

  private static void mergeTwo(long[] values, int from, int half, long root) {
    for (int i = from; i < from + half; i++) {
      long high = values[i + half];
      values[i + half] = times(values[i] - high, root);
      values[i] = times(values[i] + high, UNIT);
    }
  }

  /** Takes two levels in one sweep, for so many blocks in a row. */
  private void splitInFour(long[] values, int from, int quarter, int first, int count) {
    for (int block = first, start = from; block < first + count; block++, start += 4 * quarter) {
      long root = roots[block];
      long lowerRoot = roots[2 * block];
      long upperRoot = roots[2 * block + 1];
      for (int i = start; i < start + quarter; i++) {
        long a = values[i];
        long b = values[i + quarter];
        long c = times(values[i + 2 * quarter], root);
        long d = times(values[i + 3 * quarter], root);
        long lower = a + c;
        long upper = a - c;
        long lowerHigh = times(b + d, lowerRoot);
        long upperHigh = times(b - d, upperRoot);
        values[i] = lower + lowerHigh;
        values[i + quarter] = lower - lowerHigh;
        values[i + 2 * quarter] = upper + upperHigh;
        values[i + 3 * quarter] = upper - upperHigh;
      }
    }
  }

  private void mergeFour(long[] values, int from, int quarter, int first, int count) {
    for (int block = first, start = from; block < first + count; block++, start += 4 * quarter) {
      long root = roots[block];
      long lowerRoot = roots[2 * block];
      long upperRoot = roots[2 * block + 1];
      for (int i = start; i < start + quarter; i++) {
        long a = values[i];
        long b = values[i + quarter];
        long c = values[i + 2 * quarter];
        long d = values[i + 3 * quarter];
        long lower = a + b;
        long upper = c + d;
        long lowerHigh = times(a - b, lowerRoot);
        long upperHigh = times(c - d, upperRoot);
        values[i] = times(lower + upper, UNIT);
        values[i + quarter] = lowerHigh + upperHigh;
        values[i + 2 * quarter] = times(lower - upper, root);
        values[i + 3 * quarter] = times(lowerHigh - upperHigh, root);
      }
    }
  }

  /** Returns the powers of a root of unity of order 2·count, in bit-reversed order. */
  private static long[] roots(int count) {
    long[] roots = new long[count];
    roots[0] = UNIT;
    for (int known = 1; known < count; known *= 2) {
      BigInteger exponent = BigInteger.valueOf((PRIME - 1) / (4L * known));
      long root = montgomery(BigInteger.valueOf(6).modPow(exponent, MODULUS));
      for (int i = 0; i < known; i++) {
        roots[known + i] = times(roots[i], root);
      }
    }
    return roots;
  }

  private static long montgomery(BigInteger x) {
    return x.shiftLeft(Long.SIZE).mod(MODULUS).longValueExact();
  }

  /**
   * Returns x·y/2^64 modulo p, within p of 0 if y is. The two products have the same lower half,
   * and each upper half is at most p/2.
   */
  private static long times(long x, long y) {
    return Math.multiplyHigh(x, y) - Math.multiplyHigh(x * (y * INVERSE), PRIME);
  }
}
