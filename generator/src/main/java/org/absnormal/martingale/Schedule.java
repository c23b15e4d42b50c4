package org.absnormal.martingale;

import org.absnormal.arithmetic.Logarithms;

/** When a base enters play, and how far it looks ahead. */
public final class Schedule {
  /** No stream is long enough for a larger base to enter. */
  private static final int LAST_BASE = 40;

  private Schedule() {}

  /** Returns E, the number of digits after which a base enters. */
  public static long entry(int base) {
    return base <= LAST_BASE ? 1L << base : Long.MAX_VALUE;
  }

  /** Returns the horizon m after n bits. */
  public static long horizon(int base, long bits) {
    return Logarithms.ceilOfPower(base, 2, horizonBits(bits));
  }

  /** Returns the least number of bits after which m &gt; E. */
  public static long firstBet(int base) {
    // The horizon is less than 256 bits ahead.
    long bits = Math.max(0, (long) (entry(base) * Logarithms.log2(base)) - 256);
    while (horizon(base, bits) <= entry(base)) {
      bits++;
    }
    return bits;
  }

  /** Returns n + 1 + 5·bitLength(n + 1). */
  static long horizonBits(long bits) {
    return bits + 1 + 5L * (Long.SIZE - Long.numberOfLeadingZeros(bits + 1));
  }
}
