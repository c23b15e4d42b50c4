package org.absnormal.gambler.balanced;

/** When a base enters, and when it starts to count the blocks of each length. */
final class Blocks {
  private static final int LAST_EARLY_BASE = 16;

  private Blocks() {}

  /** Returns E. */
  static long entry(int base) {
    return base <= LAST_EARLY_BASE ? 0 : 1L << base;
  }

  /** Returns s_k, the number of digits after which blocks of k digits are counted. */
  static long start(int base, int k) {
    long start = 16;
    for (int i = 0; i < k; i++) {
      start *= base;
    }
    return k == 1 ? entry(base) : Math.max(entry(base), start);
  }

  /** Returns how many block lengths count the digit that follows a word this long. */
  static int lengths(int base, long length) {
    int lengths = 0;
    while (start(base, lengths + 1) <= length) {
      lengths++;
    }
    return lengths;
  }
}
