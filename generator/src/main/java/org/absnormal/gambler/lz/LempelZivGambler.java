package org.absnormal.gambler.lz;

import org.absnormal.conversion.Converter;
import org.absnormal.conversion.LadderConverter;
import org.absnormal.conversion.Regrouping;
import org.absnormal.gambler.Gambler;
import org.absnormal.gambler.Wager;

/** Expects each phrase to go on as the earlier ones did. */
public final class LempelZivGambler implements Gambler {
  @Override
  public long entry(int base) {
    return Schedule.entry(base);
  }

  @Override
  public int weight(int base) {
    return 1 - base;
  }

  @Override
  public Wager wager(int base, Converter converter) {
    return converter instanceof Regrouping regrouping
        ? new DyadicWager(base, regrouping)
        : new RankWager(base, (LadderConverter) converter);
  }

  @Override
  public long heapPerBit() {
    return 16;
  }
}
