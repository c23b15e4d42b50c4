package org.absnormal.gambler.balanced;

import org.absnormal.arithmetic.WideDouble;
import org.absnormal.conversion.DigitBuffer;
import org.absnormal.conversion.LadderConverter;
import org.absnormal.conversion.Register;
import org.absnormal.gambler.Horizon;

/**
 * The wager of a base that is no power of 2, from a short look-ahead in doubles. With F as in
 * {@link Probe}, the bet is nearly
 *
 * <pre>F(r) − 2·F((l+r)/2) + F(l)</pre>
 *
 * <p>The definition takes F at the edges of the horizon's cells instead, and the probes follow
 * rounded points. If both are within ε halves of the true points, and |M − M(w)| ≤ S in all cells,
 * then the points' moves cost 4·ε·S, and the unequal halves as much again.
 */
final class ProbeWager extends ImbalanceWager {
  /** The radius that a wager starts with. With the other bases', it certifies most bits. */
  private static final double FIRST_RADIUS = 1.5;

  /** A wider [w], in halves of [y], is a long straddle. This keeps the horizon within reach. */
  private static final double WIDEST = 0x1p30;

  /**
   * In widths of a probe's first cell. Placing its point costs 2^−50. The terms are off by 2^−45 of
   * their sizes, which add up to under S/256 for each width.
   */
  private static final double ROUNDING = 0x1p-48;

  private static final double UNIT = 1.0 / (1L << Register.HALF_BITS);

  private final LadderConverter converter;
  private final int base;
  private final double perDigit;
  private final long[] words = new long[2];
  private Probe left;
  private Probe middle;
  private Probe right;

  /** The number of bits for which the probes were placed. */
  private long placed = -2;

  /** The part of the radius that more digits would not shrink. */
  private double blur;

  ProbeWager(int base, LadderConverter converter) {
    super(base, converter);
    this.converter = converter;
    this.base = base;
    this.perDigit = 1.0 / base;
    this.left = new Probe(tally);
    this.middle = new Probe(tally);
    this.right = new Probe(tally);
  }

  @Override
  void begin() {
    if (placeProbes()) {
      long bits = position();
      double cell = Math.max(left.firstWidth(), right.firstWidth());
      double epsilon =
          WideDouble.powerOfTwo(bits + 1 - Horizon.bits(bits))
              + ROUNDING * Math.max(cell, middle.firstWidth());
      blur = 8 * epsilon * steepest();
      refine(FIRST_RADIUS);
    } else {
      blur = Double.POSITIVE_INFINITY;
      knowNothing();
    }
  }

  @Override
  boolean lookFurther() {
    double before = radius();
    if (before <= 2 * blur) {
      return false;
    }
    refine(before / 4);
    return radius() < before;
  }

  private void refine(double radius) {
    double tolerance = radius * base / 4;
    double rest =
        bet(left.refine(tolerance), -middle.refine(tolerance / 2), right.refine(tolerance));
    estimate(bet(left.sum(), middle.sum(), right.sum()), rest + blur);
  }

  private double bet(double atLeft, double atMiddle, double atRight) {
    return 2 * perDigit * (atRight - 2 * atMiddle + atLeft);
  }

  /** Returns S: each digit within reach moves M by 2/b times the gap between two totals. */
  double steepest() {
    int average = Tally.REACH / 2 * tally.lengthsAhead() * base;
    return Tally.REACH * 4 * perDigit * (tally.peak() + average);
  }

  /** Returns false in a long straddle, where doubles cannot tell the three points apart. */
  private boolean placeProbes() {
    Register register = converter.register();
    register.point(0, words);
    long offset = words[0];
    register.point(1, words);
    long half = words[0] - offset;

    // The register measures [y] in the cell of the pending digits, which ends at a boundary in [w].
    DigitBuffer pending = converter.output();
    double boundary = pending.length() == 0 ? 1 : (pending.array()[0] + 1) * perDigit;
    double unit = UNIT;
    for (int i = 0; i < pending.length() && unit * WIDEST > UNIT; i++) {
      unit *= perDigit;
    }
    double cell = 1 / (half * unit);
    if (cell > WIDEST) {
      return false;
    }
    long bits = position();
    boolean next = bits == placed + 1;
    placed = bits;
    if (next) {
      turn((converter.recentBits() & 1) == 1);
    }
    long from = offset - (1L << Register.HALF_BITS);
    if (!next || !left.resume(bits)) {
      left.start(bits, boundary + from * unit, cell);
    }
    middle.start(bits, boundary + (from + half) * unit, cell);
    if (!next || !right.resume(bits)) {
      right.start(bits, boundary + (from + 2 * half) * unit, cell);
    }
    return true;
  }

  /** A 1 makes the middle the left end, and a 0 the right end. */
  private void turn(boolean one) {
    Probe end = middle;
    if (one) {
      middle = left;
      left = end;
    } else {
      middle = right;
      right = end;
    }
  }
}
