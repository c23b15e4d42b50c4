package org.absnormal.gambler.lz;

import org.absnormal.arithmetic.Logarithms;
import org.absnormal.conversion.LadderConverter;
import org.absnormal.gambler.Horizon;

/**
 * The wager of a base that is no power of 2, narrowed a phrase at a time.
 *
 * <p>Between entry, savings and the horizon, the terms of G telescope. Up to a linear function of
 * t, which the bet cancels,
 *
 * <pre>G(t) = mass·(R₁ + (R₂ + (R₃ + …)/D₃)/D₂)</pre>
 *
 * where Rᵢ is the rank of t's i-th phrase and Dᵢ the leaves of its tree. All three points share
 * each Dᵢ, so whole phrases cancel in integers. What follows a phrase lies in [0, 1] whatever is
 * saved there, and moves the second difference by at most 2.
 *
 * <p>More closely, it is within the tree's {@link Discrepancy} of the digits that follow, read as a
 * fraction. That holds if the terms are cut off after any digit, as at the horizon. A saving
 * shrinks all later terms alike, which gives a weighted mean of such values.
 */
final class RankWager extends StakedWager {
  /** Beyond this the enclosure is already tighter than the stake's. */
  private static final double SETTLED = 0x1p44;

  private final LadderConverter converter;
  private final double digitsPerBit;

  /** By a bit: the end of [y] that it moves to the middle, r for 0 and l for 1. */
  private final Point[] ends;

  private Point middle;

  /** The number of bits for which the points were placed. */
  private long placed;

  private int phrases;

  /** G(r) − 2·G((l+r)/2) + G(l) is mass·scale·(difference ± 2). */
  private double difference;

  private double scale;

  RankWager(int base, LadderConverter converter) {
    super(base, converter);
    this.converter = converter;
    this.digitsPerBit = (1 - 0x1p-48) / Logarithms.log2(base);
    this.ends = new Point[] {new Point(martingale, converter), new Point(martingale, converter)};
    this.middle = new Point(martingale, converter);
  }

  @Override
  void begin(boolean nextBit) {
    phrases = 0;
  }

  @Override
  public boolean narrow() {
    Account account = martingale.account();
    int base = martingale.base();
    if (phrases == 0 && account.entered()) {
      placePoints();
      difference = 0;
      scale = account.mass().mantissa();
    } else if (phrases == 0 || phrases == Point.MAX_PHRASES || Math.abs(difference) > SETTLED) {
      return false;
    }
    double leaves = phrases == 0 ? 1 : (double) (account.treeLeaves() + phrases * (base - 1L));
    double nextScale = scale / leaves;
    long phrase = account.phrases() + phrases;
    long lastEnd = (long) (Horizon.bits(position()) * digitsPerBit);
    if (lastEnd > account.calmUntil()) {
      long exponent = account.mass().exponent() + Math.getExponent(nextScale);
      lastEnd = Math.min(lastEnd, account.calmUntil(exponent));
    }
    if (!middle.reach(phrase, lastEnd)
        || !left().reach(phrase, lastEnd)
        || !right().reach(phrase, lastEnd)) {
      phrases = Point.MAX_PHRASES;
      return false;
    }
    phrases++;
    scale = nextScale;
    difference =
        difference * leaves
            + (right().rank(phrase) - 2 * middle.rank(phrase) + left().rank(phrase));
    enclose(phrase);
    return true;
  }

  /** Sets the wager, given the difference up to the end of a phrase. */
  private void enclose(long phrase) {
    double rests = right().rest(phrase) - 2 * middle.rest(phrase) + left().rest(phrase);
    double spread = 4 * (martingale.tree().discrepancy().at(phrase + 1) + Tail.REST_ERROR);
    if (spread < 2 && !Double.isNaN(rests)) {
      stake(scale / martingale.base(), difference + rests, spread);
    } else {
      stake(scale / martingale.base(), difference, 2);
    }
  }

  /** Each unseen bit makes the middle one of the ends. */
  private void placePoints() {
    long unseen = position() - placed;
    if (unseen > Byte.SIZE) {
      left().forget();
      middle.forget();
      right().forget();
    } else {
      for (int age = (int) unseen - 1; age >= 0; age--) {
        int bit = (int) (converter.recentBits() >>> age) & 1;
        Point freed = ends[bit];
        ends[bit] = middle;
        middle = freed;
        middle.forget();
      }
    }
    placed = position();
    left().start(0);
    middle.start(1);
    right().start(2);
  }

  private Point left() {
    return ends[1];
  }

  private Point right() {
    return ends[0];
  }
}
