package org.absnormal.gambler.balanced;

import org.absnormal.conversion.Converter;
import org.absnormal.conversion.LadderConverter;
import org.absnormal.conversion.Regrouping;
import org.absnormal.gambler.Gambler;
import org.absnormal.gambler.Wager;

/** Expects each context to be followed by what has followed it most. */
public final class BalancedGambler implements Gambler {
  @Override
  public long entry(int base) {
    return Blocks.entry(base);
  }

  @Override
  public int weight(int base) {
    return 0;
  }

  @Override
  public Wager wager(int base, Converter converter) {
    return converter instanceof Regrouping regrouping
        ? new RowWager(base, regrouping)
        : new ProbeWager(base, (LadderConverter) converter);
  }

  @Override
  public long heapPerBit() {
    return 16;
  }
}
