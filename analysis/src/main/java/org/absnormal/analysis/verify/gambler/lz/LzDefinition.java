package org.absnormal.analysis.verify.gambler.lz;

import java.util.stream.IntStream;
import org.absnormal.analysis.verify.gambler.Definition;
import org.absnormal.analysis.verify.gambler.Gambler;

/** The number x. */
public final class LzDefinition implements Definition {
  @Override
  public int entry(int base) {
    return 1 << base;
  }

  @Override
  public int log2Weight(int base) {
    return 1 - base;
  }

  @Override
  public Gambler gambler(int base, int horizon) {
    return new LzGambler(base, new Account(base, entry(base), horizon));
  }

  @Override
  public IntStream blockStarts(int base) {
    return IntStream.empty();
  }
}
