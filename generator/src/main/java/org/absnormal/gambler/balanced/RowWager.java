package org.absnormal.gambler.balanced;

import org.absnormal.conversion.Regrouping;

/**
 * The wager of a base 2^k. Each half of [y] is a range of values of the next digit, so the rows of
 * the current contexts give the bet exactly, with no look-ahead.
 */
final class RowWager extends ImbalanceWager {
  private final Regrouping converter;

  RowWager(int base, Regrouping converter) {
    super(base, converter);
    this.converter = converter;
  }

  @Override
  void begin() {
    int half = tally.base >> Integer.numberOfTrailingZeros(2 * converter.parts());
    int middle = (2 * converter.part() + 1) * half;
    estimate(2.0 * tally.lean(middle, half) / (tally.base * half), 0);
  }

  @Override
  boolean lookFurther() {
    return false;
  }
}
