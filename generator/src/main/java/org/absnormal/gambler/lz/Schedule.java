package org.absnormal.gambler.lz;

/** When a base enters play. */
public final class Schedule {
  /** No stream is long enough for a larger base to enter. */
  private static final int LAST_BASE = 40;

  private Schedule() {}

  /** Returns E, the number of digits after which a base enters. */
  public static long entry(int base) {
    return base <= LAST_BASE ? 1L << base : Long.MAX_VALUE;
  }
}
