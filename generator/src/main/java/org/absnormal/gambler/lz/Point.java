package org.absnormal.gambler.lz;

import org.absnormal.conversion.LadderConverter;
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

  private final int base;
  private final Martingale martingale;
  private final LadderConverter converter;
  private final Runnable parse = this::parse;
  private final Tail tail;

  /** By phrase number, cyclically: its rank, the digits up to its end, and those after it. */
  private final long[] ranks = new long[MAX_PHRASES];

  private final long[] ends = new long[MAX_PHRASES];
  private final double[] rests = new double[MAX_PHRASES];

  private int halves;

  /** The digits before the tail. */
  private long length;

  /** The number of the first phrase that has no rank yet. */
  private long parsed;

  private boolean sound;

  Point(Martingale martingale, LadderConverter converter) {
    this.base = martingale.base();
    this.martingale = martingale;
    this.converter = converter;
    this.tail = new Tail(base);
  }

  void forget() {
    parsed = 0;
  }

  /** Becomes l + halves·(r − l)/2, unless it is that already and still ahead of the martingale. */
  void start(int halves) {
    if (parsed > martingale.account().phrases()) {
      return;
    }
    parsed = martingale.account().phrases();
    length = martingale.length();
    this.halves = halves;
    sound = true;
  }

  /** Finds the rank of a phrase, and returns false if its digits are in doubt or end too late. */
  boolean reach(long phrase, long lastEnd) {
    if (phrase == parsed && sound) {
      Seam.call(parse);
    }
    return phrase < parsed && ends[slot(phrase)] <= lastEnd;
  }

  long rank(long phrase) {
    return ranks[slot(phrase)];
  }

  /** Returns the digits after a phrase as {@link Tail#rest} does. */
  double rest(long phrase) {
    return rests[slot(phrase)];
  }

  private void parse() {
    long current = martingale.account().phrases();
    if (parsed == current && !tail.start(converter, halves)) {
      sound = false;
      return;
    }
    long rank = martingale.tree().rank(tail, parsed == current);
    // Each earlier phrase of this point has put b leaves in the place of one.
    for (long phrase = current; phrase < parsed; phrase++) {
      if (rank > rank(phrase)) {
        rank += base - 1;
      } else if (rank == rank(phrase)) {
        rank += tail.peek(1);
        tail.skip(1);
      }
    }
    sound = tail.isSound();
    if (sound) {
      ranks[slot(parsed)] = rank;
      rests[slot(parsed)] = tail.rest();
      ends[slot(parsed++)] = length + tail.taken();
    }
  }

  private static int slot(long phrase) {
    return (int) phrase & (MAX_PHRASES - 1);
  }
}
