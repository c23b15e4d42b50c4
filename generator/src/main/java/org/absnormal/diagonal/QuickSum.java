package org.absnormal.diagonal;

import static org.absnormal.arithmetic.WideDouble.powerOfTwo;

import org.absnormal.gambler.Wager;

/**
 * Encloses the weighted sum of the bets in doubles: it lies within (center ± radius)·2^scale, in
 * the wagers' scale. The bases are asked in the order of their bounds, and one that has not been
 * asked counts with its bound.
 */
final class QuickSum {
  /**
   * At most 2^5 bases bet, so the bases not asked add up to at most 2^5 times the largest bound.
   */
  private static final int BASES_LOG = 5;

  /** Covers the rounding in a sum of that many terms, relative to the largest, which is under 2. */
  private static final double ROUNDING = 0x1p-42;

  /** Stands for the exponent of an exact 0, with room to subtract from it. */
  private static final long NOTHING = Long.MIN_VALUE / 2;

  private final Branches branches;
  private final Wager[] wagers = new Wager[1 << BASES_LOG];
  private final int[] weights = new int[wagers.length];
  private long position;
  private int asked;

  /** The wagers in the sum: those of the bases asked, but for any that were at once exactly 0. */
  private int terms;

  private long scale;
  private double center;
  private double radius;

  /** The widest term, or −1 for the bases not asked, and its radius. */
  private int widest;

  private double widestRadius;

  QuickSum(Branches branches) {
    this.branches = branches;
  }

  /** Starts on the bit after this many, with no base asked. */
  void begin(long bits) {
    position = bits;
    asked = 0;
    terms = 0;
    widest = -1;
  }

  int asked() {
    return asked;
  }

  long scale() {
    return scale;
  }

  double center() {
    return center;
  }

  double radius() {
    return radius;
  }

  /** Returns 1 if the center is under 0, without a branch that would be missed half the time. */
  int bit() {
    // Adding 0 turns −0 into 0.
    return (int) (Double.doubleToRawLongBits(center + 0.0) >>> 63);
  }

  /** Returns whether the enclosure excludes 0, or is exactly 0. */
  boolean isDecided() {
    return Math.abs(center) > radius || scale == NOTHING;
  }

  /**
   * Takes the first steps, which decide most bits: asks until a base bets, and narrows that bet
   * while it is wider than all the rest. Returns whether it outweighs them. If so, the sum has the
   * sign of the center, and is about 2^scale; if not, it has yet to be enclosed.
   */
  boolean lead() {
    ask();
    if (terms != 1) {
      return false;
    }
    Wager leader = wagers[0];
    long rest = rest() - weights[0];
    do {
      double least = Math.abs(leader.center()) - leader.radius();
      if (reaches(least, leader.exponent(), rest)) {
        center = leader.center();
        scale = exponent(0) + Math.getExponent(least);
        return true;
      }
    } while (reaches(leader.radius(), leader.exponent(), rest) && leader.narrow());
    return false;
  }

  /** Brings the enclosure up to date with the wagers. */
  void enclose() {
    long rest = rest();
    scale = rest;
    for (int i = 0; i < terms; i++) {
      double size = Math.abs(wagers[i].center()) + wagers[i].radius();
      scale = size == 0 ? scale : Math.max(scale, exponent(i) + Math.getExponent(size));
    }
    widest = -1;
    widestRadius = asked < branches.size() ? powerOfTwo(rest - scale) : 0;
    center = 0;
    radius = widestRadius + ROUNDING;
    for (int i = 0; i < terms; i++) {
      double unit = unit(i);
      double width = wagers[i].radius() * unit;
      center += wagers[i].center() * unit;
      radius += width;
      if (width > widestRadius) {
        widestRadius = width;
        widest = i;
      }
    }
  }

  /**
   * If the bases not asked are the widest part, asks the first, and all that share its bound. While
   * the sum has no term, it asks on. A base that lags far only gets a newer bound, which is usually
   * too small to matter.
   */
  boolean ask() {
    if (widest >= 0 || asked == branches.size()) {
      return false;
    }
    long bound;
    do {
      if (branches.renewBound(asked, position)) {
        return true;
      }
      Branch branch = branches.get(asked++);
      bound = branch.bound();
      Wager wager = branch.wager(position);
      if (wager.center() != 0 || wager.radius() != 0) {
        wagers[terms] = wager;
        weights[terms++] = branch.weight();
      }
    } while (asked < branches.size() && (terms == 0 || branches.get(asked).bound() == bound));
    return true;
  }

  /**
   * Has the widest wager look further ahead, with those that are nearly as wide, which saves
   * summing all after each. Returns false if none of them can.
   */
  boolean narrow() {
    boolean narrowed = false;
    for (int i = 0; i < terms && widest >= 0; i++) {
      if (i == widest || wagers[i].radius() * unit(i) > widestRadius / 4) {
        narrowed |= wagers[i].narrow();
      }
    }
    return narrowed;
  }

  /** Makes the widest wager's bet exact, unless it is. */
  boolean sharpen() {
    return widest >= 0 && wagers[widest].sharpen();
  }

  /**
   * Returns a k such that the bases not asked add up to under 2^k. Once one has been asked, a 32nd
   * of that is to spare, which covers a rounding.
   */
  private long rest() {
    return asked < branches.size() ? branches.get(asked).bound() + BASES_LOG : NOTHING;
  }

  /** Returns whether value·2^exponent is at least 2^k. */
  private static boolean reaches(double value, long exponent, long k) {
    return value >= Double.MIN_NORMAL && exponent + Math.getExponent(value) >= k;
  }

  /** An exact 0 may be on any scale. A term clamped from below stays far under ROUNDING. */
  private double unit(int index) {
    return powerOfTwo(Math.min(exponent(index) - scale, Double.MAX_EXPONENT));
  }

  private long exponent(int index) {
    return wagers[index].exponent() + weights[index];
  }
}
