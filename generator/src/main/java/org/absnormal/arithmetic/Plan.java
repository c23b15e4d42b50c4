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

  /** Each limb is its own bits, signed, plus the top bit of the limb below. */
  private void packHalf(Operand operand, long start, double[] into, int part) {
    long[] words = operand.number().words;
    long stop = 64L * operand.to();
    long bit = 64L * operand.from() + start - 1;
    int step = 2 * width;
    int drop = 63 - width;
    int end = (int) Math.min(limbs(), 4 * Math.max(0, (stop - bit + step - 1) / step));
    for (int i = 0; i < end; i += 4, bit += step) {
      int index = (int) (bit >> 6);
      // The words below the operand are 0, and those above it do not count.
      long low = index < 0 ? 0 : words[index];
      long high = index + 1 < operand.to() ? words[index + 1] : 0;
      long bits = low >>> bit | high << 1 << ~bit;
      into[i + part] = (int) (((bits << drop >> drop) + 1) >> 1);
      into[i + part + 2] = (int) (((bits << (drop - width) >> drop) + 1) >> 1);
    }
    for (int i = end + part; i < limbs(); i += 2) {
      into[i] = 0;
    }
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
