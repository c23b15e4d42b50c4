package org.absnormal.analysis.verify.gambler.balanced;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.absnormal.analysis.verify.gambler.Definition;
import org.absnormal.analysis.verify.gambler.Gambler;

/** The number z. */
public final class BalancedDefinition implements Definition {
  @Override
  public int entry(int base) {
    return base <= 16 ? 0 : 1 << base;
  }

  @Override
  public int log2Weight(int base) {
    return 0;
  }

  @Override
  public Gambler gambler(int base, int horizon) {
    int[] starts = starts(base).filter(start -> start < horizon).toArray();
    return new BalancedGambler(base, new Imbalance(base, starts));
  }

  @Override
  public IntStream blockStarts(int base) {
    return starts(base).filter(start -> start > entry(base));
  }

  /** Returns s_1, s_2, … as far as an int reaches. */
  private IntStream starts(int base) {
    IntStream longer =
        LongStream.iterate(16L * base * base, start -> start <= Integer.MAX_VALUE, s -> s * base)
            .mapToInt(start -> Math.max(entry(base), (int) start));
    return IntStream.concat(IntStream.of(entry(base)), longer);
  }
}
