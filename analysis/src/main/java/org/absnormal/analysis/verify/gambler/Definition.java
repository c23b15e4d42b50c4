package org.absnormal.analysis.verify.gambler;

import java.util.stream.IntStream;

/** All that sets one number apart from another. Bases are below 31. */
public interface Definition {
  /** Returns E: the base bets 0 while its horizon is at most this. It never falls with the base. */
  int entry(int base);

  /** Returns log₂ of the base's weight in the sum of the bets. */
  int log2Weight(int base);

  /** Returns a gambler that will look at no more digits than the horizon. */
  Gambler gambler(int base, int horizon);

  /**
   * Returns the lengths after the entry, if any, at which the base starts to count longer blocks.
   */
  IntStream blockStarts(int base);
}
