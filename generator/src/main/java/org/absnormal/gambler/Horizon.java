package org.absnormal.gambler;

import org.absnormal.arithmetic.Logarithms;

/** How far a base looks ahead after n bits. */
public final class Horizon {
  private Horizon() {}

  /** Returns m, the least integer with b^m ≥ 2^{@link #bits}. */
  public static long digits(int base, long bits) {
    return Logarithms.ceilOfPower(base, 2, bits(bits));
  }

  /** Returns n + 1 + 5·bitLength(n + 1). */
  public static long bits(long bits) {
    return bits + 1 + 5L * (Long.SIZE - Long.numberOfLeadingZeros(bits + 1));
  }

  /** Returns the least number of bits after which m is more than this many digits. */
  static long firstBeyond(int base, long digits) {
    // The horizon is less than 256 bits ahead.
    long bits = Math.max(0, (long) (digits * Logarithms.log2(base)) - 256);
    while (digits(base, bits) <= digits) {
      bits++;
    }
    return bits;
  }
}
