package org.absnormal.analysis.verify.diagonal;

import org.absnormal.analysis.verify.arithmetic.Cancellation;
import org.absnormal.analysis.verify.arithmetic.Logarithms;
import org.absnormal.analysis.verify.arithmetic.Ratio;
import org.absnormal.analysis.verify.expansion.Expansion;
import org.absnormal.analysis.verify.expansion.Halves;
import org.absnormal.analysis.verify.gambler.Definition;
import org.absnormal.analysis.verify.gambler.Gambler;

/** One base's bets after rising numbers of the same bits, in one pass over its digits. */
final class Bets {
  private static final int RUN = 1 << 16;

  private final int entry;
  private final Logarithms logarithms;
  private final Expansion expansion;
  private final Gambler gambler;
  private int digitsRead;

  /** No bet will be asked for after more than the last number of bits. */
  Bets(Definition definition, int base, Expansion expansion, int last) {
    this.expansion = expansion;
    entry = definition.entry(base);
    logarithms = new Logarithms(base);
    gambler = definition.gambler(base, logarithms.horizon(last));
  }

  /**
   * Encloses bet_b(y), for the first n bits y.
   *
   * @param exact whether to leave nothing but the precision between the result and the truth
   */
  Ratio after(int n, int precision, boolean exact) {
    Cancellation.check();
    int m = logarithms.horizon(n);
    if (m <= entry) {
      return Ratio.ZERO;
    }
    Halves halves = expansion.halves(n, m, exact);
    while (digitsRead < halves.shared()) {
      Cancellation.check();
      int end = Math.min(halves.shared(), digitsRead + RUN);
      gambler.read(expansion.digits(digitsRead, end));
      digitsRead = end;
    }
    return gambler.bet(halves, precision);
  }
}
