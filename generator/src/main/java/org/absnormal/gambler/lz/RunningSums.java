package org.absnormal.gambler.lz;

/**
 * The sums of the first so many counts in a row, in four loads. A bet asks for sums far more often
 * than a count grows, so each of four tiers holds whole running sums within its groups. All are
 * unsigned, as the longest stream has about 2^31 leaves.
 */
final class RunningSums {
  /** A group on the lowest tier is as long as a cache line, as no other tier misses the cache. */
  private static final int LOW_BITS = 4;

  /** A group on any other tier has 2 to this power of entries. */
  private final int bits;

  private final int[] low;
  private final int[] second;
  private final int[] third;
  private final int[] top;

  /** Takes over the counts. The last of them is in no sum. */
  RunningSums(int[] counts) {
    int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(counts.length >> LOW_BITS);
    this.bits = (indexBits + 2) / 3;
    this.low = counts;
    this.second = accumulate(low, LOW_BITS);
    this.third = accumulate(second, bits);
    this.top = accumulate(third, bits);
    accumulate(top, bits);
  }

  long before(int index) {
    int group = index >> LOW_BITS;
    // Each group starts with a 0, and the first group's is in the cache.
    int within = low[index & ((group << LOW_BITS) - index) >> 31];
    return Integer.toUnsignedLong(
        within + second[group] + third[group >> bits] + top[group >> (2 * bits)]);
  }

  /** Reads the one tier that {@link #before} may have to wait for. */
  int load(int index) {
    return low[index];
  }

  void add(int index, int amount) {
    int group = index >> LOW_BITS;
    addAfter(low, LOW_BITS, index, amount);
    addAfter(second, bits, group, amount);
    addAfter(third, bits, group >> bits, amount);
    addAfter(top, bits, group >> (2 * bits), amount);
  }

  private static void addAfter(int[] tier, int groupBits, int index, int amount) {
    int last = Math.min(index | ((1 << groupBits) - 1), tier.length - 1);
    for (int i = last; i > index; i--) {
      tier[i] += amount;
    }
  }

  /** Replaces each count by the sum of those before it in its group, and returns the groups'. */
  private static int[] accumulate(int[] tier, int groupBits) {
    int[] totals = new int[((tier.length - 1) >> groupBits) + 1];
    for (int i = 0; i < tier.length; i++) {
      int count = tier[i];
      tier[i] = totals[i >> groupBits];
      totals[i >> groupBits] += count;
    }
    return totals;
  }
}
