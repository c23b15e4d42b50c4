package org.absnormal.gambler.lz;

import org.absnormal.conversion.Regrouping;

/**
 * The wager of a base 2^k. The halves of [y] are whole children of the cursor, so the bet is a
 * difference of leaf counts, and very often exactly 0.
 */
final class DyadicWager extends StakedWager {
  private final Regrouping converter;
  private final double perDigit;
  private boolean known;

  DyadicWager(int base, Regrouping converter) {
    super(base, converter);
    this.converter = converter;
    this.perDigit = 1.0 / base;
  }

  @Override
  void begin(boolean nextBit) {
    known = false;
    if (nextBit && martingale.isCounted()) {
      narrow();
    }
  }

  @Override
  public boolean narrow() {
    if (known) {
      return false;
    }
    known = true;
    Account account = martingale.account();
    PhraseTree tree = martingale.tree();
    int half = martingale.base() >> Integer.numberOfTrailingZeros(2 * converter.parts());
    int middle = (2 * converter.part() + 1) * half;
    long difference =
        tree.cursorEdge(middle + half)
            - 2 * tree.cursorEdge(middle)
            + tree.cursorEdge(middle - half);
    stake(account.mass().mantissa() * perDigit, account.entered() ? (double) difference : 0, 0);
    return true;
  }
}
