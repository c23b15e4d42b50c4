package org.absnormal.stream;

import java.util.function.IntConsumer;
import org.absnormal.NumberName;
import org.absnormal.conversion.Converter;
import org.absnormal.gambler.Gambler;
import org.absnormal.gambler.Wager;

/** A real gambler that tells a test of each base whose wager it begins. */
record WatchedGambler(Gambler real, IntConsumer onWager) implements Gambler {
  WatchedGambler(IntConsumer onWager) {
    this(Gambler.of(NumberName.LZ), onWager);
  }

  @Override
  public Wager wager(int base, Converter converter) {
    onWager.accept(base);
    return real.wager(base, converter);
  }

  @Override
  public long entry(int base) {
    return real.entry(base);
  }

  @Override
  public int weight(int base) {
    return real.weight(base);
  }

  @Override
  public long heapPerBit() {
    return real.heapPerBit();
  }
}
