package org.absnormal.gambler.lz;

import org.absnormal.work.Seam;

/**
 * Bounds how far a tree is from even: |F(t) − t|, where F(t) is the share of the leaves that lie to
 * the left of a point t, with any part of its own leaf. It is measured now and then, since n more
 * leaves among D move no share by more than n/D.
 */
final class Discrepancy {
  /** The ranges in which F is bounded by its ends, and the part by which the tree may then grow. */
  private static final int RANGES = 512;

  /** Fewer phrases would not pay for a measurement. */
  private static final int LEAST_GROWTH = 64;

  private final int base;
  private final UpperLevels upper;
  private double bound;

  /** The most phrases for which the bound holds. */
  private long lasts = -1;

  Discrepancy(int base, UpperLevels upper) {
    this.base = base;
    this.upper = upper;
  }

  /**
   * Returns a bound for any tree of so many phrases that grows from the present one. They may be up
   * to {@link #LEAST_GROWTH} more than it has.
   */
  double at(long phrases) {
    if (phrases > lasts) {
      Seam.cross(this::renew);
    }
    return bound;
  }

  /** Returns a bound for the present tree alone. */
  double measure() {
    long leaves = upper.leavesBefore(upper.tops);
    int step = Math.max(1, upper.tops / RANGES);
    double largest = 0;
    for (int from = 0; from < upper.tops; from += step) {
      int to = Math.min(from + step, upper.tops);
      // The last leaf that counts before the range may reach into it.
      double least = (upper.leavesBefore(from) - 1.0) / leaves;
      double most = (double) upper.leavesBefore(to) / leaves;
      largest = Math.max(largest, most - (double) from / upper.tops);
      largest = Math.max(largest, (double) to / upper.tops - least);
    }
    return largest;
  }

  private void renew() {
    long leaves = upper.leavesBefore(upper.tops);
    long phrases = (leaves - base) / (base - 1);
    long growth = LEAST_GROWTH + phrases / RANGES;
    bound = measure() + (double) growth * (base - 1) / leaves;
    lasts = phrases + growth;
  }
}
