package org.absnormal.conversion;

import org.absnormal.arithmetic.Natural;

/**
 * The top bits of where [y] lies in an output cell: its offset A and its width W ≤ 1. Both are in
 * units of 2^−precision, and short by less than {@link #SLACK} of them. Arithmetic yields A only
 * modulo 1, until {@link #near} ties it to the digits.
 */
record Window(Natural offset, Natural width, long precision) {
  static final int SLACK = 8;

  /** The empty input fills the empty output's cell exactly. */
  static Window origin(long precision) {
    return new Window(Natural.ZERO, Natural.powerOfTwo(precision), precision);
  }

  Window narrow(long bits) {
    if (bits > precision) {
      throw new IllegalStateException("a window of " + precision + " bits was asked for " + bits);
    }
    return new Window(
        offset.shiftRight(precision - bits), width.shiftRight(precision - bits), bits);
  }

  /** Returns the window whose offset, perhaps 1 or more, is near a rough one. */
  Window near(double estimate) {
    return new Window(near(offset, precision, estimate), width, precision);
  }

  /**
   * Ties a fraction known modulo 1, from below, to a rough value that is no less than 0. Just above
   * 0 it may mean just above 1. Just under 1 it may mean just under 0, and then 0 is a better
   * bound.
   */
  static Natural near(Natural fraction, long precision, double estimate) {
    double gap = estimate - toDouble(fraction, precision);
    if (gap > 0.5) {
      return fraction.plus(Natural.powerOfTwo(precision));
    }
    return gap < -0.5 ? Natural.ZERO : fraction;
  }

  /** Returns a value under 2, roughly. */
  static double toDouble(Natural value, long precision) {
    return value.bitsAt(precision - 32) * 0x1p-32;
  }
}
