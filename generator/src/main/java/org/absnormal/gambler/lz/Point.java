package org.absnormal.gambler.lz;

import org.absnormal.conversion.DigitBuffer;
import org.absnormal.conversion.LadderConverter;
import org.absnormal.conversion.Register;
import org.absnormal.work.Seam;

/**
 * One of l, (l+r)/2 and r, parsed into phrases past the cursor. Each phrase is known by its
 * <i>rank</i>: the number of leaves to the left of its own, in the tree that it is read in.
 *
 * <p>Ranks depend on the point alone, so they stay right while the martingale reads on. Two of a
 * bit's three points therefore serve the next bit too.
 */
final class Point {
  /** The most phrases that a point is followed for. A power of two. */
  static final int MAX_PHRASES = 16;

  private static final long ONE = 1L << Register.HALF_BITS;

  private final int base;
  private final Martingale martingale;
  private final Runnable parse = this::parse;
  private final long[] fraction = new long[2];

  /** By phrase number, cyclically: its rank, and the digits up to its end. */
  private final long[] ranks = new long[MAX_PHRASES];

  private final long[] ends = new long[MAX_PHRASES];

  /** The fraction is short of the truth by at most this. */
  private double error;

  /** Digits that come before the fraction's: the next one, then copies of {@code filler}. */
  private int pending;

  private int leader;
  private int filler;
  private long length;

  /** The number of the first phrase that has no rank yet. */
  private long parsed;

  private boolean sound;

  Point(Martingale martingale) {
    this.base = martingale.base();
    this.martingale = martingale;
  }

  void forget() {
    parsed = 0;
  }

  /** Becomes l + halves·(r − l)/2, unless it is that already and still ahead of the martingale. */
  void start(LadderConverter converter, int halves) {
    if (parsed > martingale.account().phrases()) {
      return;
    }
    parsed = martingale.account().phrases();
    length = martingale.length();
    error = converter.register().point(halves, fraction);
    int carry = (int) (fraction[0] >>> Register.HALF_BITS);
    fraction[0] &= ONE - 1;
    DigitBuffer digits = converter.output();
    pending = digits.length();
    leader = digits.array()[0] + carry;
    filler = carry == 0 ? base - 1 : 0;
    sound = carry == 0 || pending > 0;
  }

  /** Finds the rank of a phrase, and returns false if its digits are in doubt or end too late. */
  boolean reach(long phrase, long lastEnd) {
    if (phrase == parsed && sound) {
      Seam.cross(parse);
    }
    return phrase < parsed && ends[slot(phrase)] <= lastEnd;
  }

  long rank(long phrase) {
    return ranks[slot(phrase)];
  }

  private void parse() {
    PhraseTree tree = martingale.tree();
    long current = martingale.account().phrases();
    int node = parsed == current ? tree.cursor() : PhraseTree.ROOT;
    long rank = parsed == current ? tree.rank() : 0;
    int inner;
    do {
      int digit = nextDigit();
      rank += tree.leavesBefore(node, digit);
      node = tree.child(node, digit);
      inner = tree.inner(node, digit);
    } while (inner > 1);
    // Below a lone inner node there are only leaves, and looking at them would miss the cache.
    rank += inner == 1 ? nextDigit() : 0;
    // Each earlier phrase of this point has put b leaves in the place of one.
    for (long phrase = current; phrase < parsed; phrase++) {
      if (rank > rank(phrase)) {
        rank += base - 1;
      } else if (rank == rank(phrase)) {
        rank += nextDigit();
      }
    }
    // The point must lie strictly inside its cell, to serve as a left end or as a right end.
    sound = fraction[0] > 0 && (double) (ONE - 1 - fraction[0]) / ONE > 2 * error;
    if (sound) {
      ranks[slot(parsed)] = rank;
      ends[slot(parsed++)] = length;
    }
  }

  private int nextDigit() {
    length++;
    if (pending > 0) {
      int digit = leader;
      leader = filler;
      pending--;
      return digit;
    }
    long low = fraction[1] * base;
    long high = fraction[0] * base + (low >>> Register.HALF_BITS);
    fraction[1] = low & (ONE - 1);
    fraction[0] = high & (ONE - 1);
    error *= base;
    return (int) (high >>> Register.HALF_BITS);
  }

  private static int slot(long phrase) {
    return (int) phrase & (MAX_PHRASES - 1);
  }
}
