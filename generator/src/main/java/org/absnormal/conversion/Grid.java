package org.absnormal.conversion;

import org.absnormal.arithmetic.Logarithms;

/**
 * The blocks in which a conversion takes its input: 2^j words, from a multiple of that length. Runs
 * that end where long blocks do are the cheapest.
 */
public final class Grid {
  /**
   * A step of the ladder transforms two or three blocks and a guard. With 62 bits in a word, those
   * fill a transform's 16-bit limbs, or the 11 and 12 bits that the longest allow. With 63, a
   * word's power of 8 would not fit a long.
   */
  private static final int WORD_BITS = 62;

  private Grid() {}

  /** Returns the length of the longest block within this many bits, or 0 if there is none. */
  public static long blockWithin(long bits) {
    return WORD_BITS * Long.highestOneBit(Math.max(0, bits) / WORD_BITS);
  }

  /** Returns where the longest block ends, among bit positions at least a word apart. */
  public static long roundestBetween(long start, long end) {
    long words = end / WORD_BITS;
    return WORD_BITS * (words & -Long.highestOneBit((start / WORD_BITS) ^ words));
  }

  static int wordDigits(int base) {
    return (int) (WORD_BITS / Logarithms.log2(base));
  }
}
