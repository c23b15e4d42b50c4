package org.absnormal.gambler.lz;

import org.absnormal.conversion.Regrouping;

/**
 * The wager of a base 2^k. The halves of [y] are whole children of the cursor, so the bet is a
 * difference of leaf counts, and very often exactly 0.
 */
final class DyadicWager extends StakedWager {
  private final Regrouping converter;

  DyadicWager(int base, Regrouping converter) {
    super(base, converter);
    this.converter = converter;
  }

  @Override
  void begin() {
    Account account = martingale.account();
    PhraseTree tree = martingale.tree();
    int half = martingale.base() >> Integer.numberOfTrailingZeros(2 * converter.parts());
    int middle = (2 * converter.part() + 1) * half;
    long difference =
        tree.leavesBetween(tree.cursor(), middle, middle + half)
            - tree.leavesBetween(tree.cursor(), middle - half, middle);
    double unit = account.mass().mantissa() / martingale.base();
    stake(unit, account.entered() ? (double) difference : 0, 0);
  }

  @Override
  public boolean narrow() {
    return false;
  }
}
