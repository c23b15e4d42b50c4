package org.absnormal.arithmetic;

/**
 * How two numbers are cut into limbs for an exact product by {@link Fft}.
 *
 * <p>Limb j and limb j + N are the real and imaginary part of coefficient j, so a product modulo
 * x^N − i is the product of the numbers modulo 2^bits + 1. Limbs are balanced, at most 2^(width−1)
 * in size, and so narrow that the proven error is under ½ for every operand: rounding is exact.
 */
record Plan(int leaf, int depth, int width) {
  /** No wider limb passes the error bound at the lengths where the transform is used. */
  private static final int MAX_WIDTH = 21;

  /** Adding this to a double under 2^51 leaves the nearest integer in its lowest bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** Returns the smallest plan that holds this many bits, and each operand. */
  static Plan covering(long bits, Operand x, Operand y) {
    // Balancing can carry one bit out of an operand's top.
    long needed = Math.max(bits, Math.max(x.bits(), y.bits()) + 1);
    int least = Math.max(2, 61 - Long.numberOfLeadingZeros(needed / MAX_WIDTH));
    for (int depth = least; ; depth++) {
      for (int leaf = 2; leaf <= 3; leaf++) {
        long limbs = (2L * leaf) << depth;
        long width = (needed + limbs - 1) / limbs;
        if (width <= MAX_WIDTH) {
          double limbPairs = (double) (x.bits() / width + 1) * (y.bits() / width + 1);
          double norms = Math.sqrt(limbPairs) * (1L << (2 * (width - 1)));
          if (norms * Fft.errorBound(leaf, depth) < 0.499) {
            return new Plan(leaf, depth, (int) width);
          }
        }
      }
    }
  }

  int limbs() {
    return (2 * leaf) << depth;
  }

  /** Overwrites the first {@link #limbs} doubles of the array with the operand. */
  double[] pack(Operand operand, double[] into) {
    int half = limbs() / 2;
    packHalf(operand, 0, into, 0);
    packHalf(operand, (long) half * width, into, 1);
    return into;
  }

  private void packHalf(Operand operand, long start, double[] into, int part) {
    int end = limbs();
    int i = part;
    long stop = operand.bits() + 1;
    // Each limb is its own bits, signed, plus the top bit of the limb below.
    int drop = 63 - width;
    for (long bit = start - 1; i < end && bit < stop; bit += 2L * width, i += 4) {
      long bits = bitsAt(operand, bit);
      into[i] = (int) (((bits << drop >> drop) + 1) >> 1);
      into[i + 2] = (int) (((bits << (drop - width) >> drop) + 1) >> 1);
    }
    for (; i < end; i += 2) {
      into[i] = 0;
    }
  }

  private static long bitsAt(Operand operand, long position) {
    if (position < 0) {
      return operand.word(0) << 1;
    }
    int index = (int) (position >> 6);
    return operand.word(index) >>> position | operand.word(index + 1) << 1 << ~position;
  }

  /**
   * Rounds the limbs of a product from {@code firstLimb} on, carries, and returns the lowest {@code
   * bits} of their sum with {@code carry}, perhaps with some more.
   */
  Natural unpack(double[] product, int firstLimb, long bits, long carry) {
    int half = limbs() / 2;
    int endLimb = firstLimb + (int) ((bits + width - 1) / width);
    long[] words = new long[Natural.wordsFor(bits) + 1];
    double scale = 1.0 / (1L << depth);
    long mask = (1L << width) - 1;
    long zero = Double.doubleToRawLongBits(ROUNDER);
    long word = 0;
    int filled = 0;
    int index = 0;
    for (int j = firstLimb; j < endLimb; j++) {
      double limb = product[j < half ? 2 * j : 2 * (j - half) + 1];
      carry += Double.doubleToRawLongBits(limb * scale + ROUNDER) - zero;
      long digit = carry & mask;
      carry >>= width;
      word |= digit << filled;
      filled += width;
      if (filled >= 64) {
        words[index++] = word;
        filled -= 64;
        word = digit >>> (width - filled);
      }
    }
    words[index] = word;
    return new Natural(words);
  }
}
