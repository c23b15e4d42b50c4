package org.absnormal.gambler.lz;

import org.absnormal.arithmetic.Enclosure;
import org.absnormal.arithmetic.Logarithms;

/** The exact terms of goal(w). Logarithms are to base b. */
final class Goal {
  private Goal() {}

  /** Returns |w| − goal(w) − ⌈log C(w↾E)⌉, which depends on D alone. */
  static long reserve(int base, long leaves) {
    long ceilOfDLogD = Logarithms.ceilOfPower(base, leaves, leaves);
    double estimate = leaves / Math.log(base);
    // D·log e is irrational, so its floor is one under its ceiling.
    long floorOfDLogE =
        Logarithms.ceil(
                base,
                estimate,
                estimate * 0x1p-48,
                precision -> Enclosure.euler(precision).pow(leaves, precision),
                precision -> Enclosure.ONE)
            - 1;
    return -Math.floorDiv(-ceilOfDLogD, base - 1)
        - Math.floorDiv(floorOfDLogE, base - 1)
        + Logarithms.ceilOfPower(base, leaves, 1)
        + (base == 2 ? 2 : 1)
        + 1;
  }

  /**
   * Returns ⌈log C(w↾E)⌉, where C = b^E·L / (b·(2b−1)···D).
   *
   * @param log2Capital an estimate, from at most E roundings
   */
  static long entryLevel(int base, long phrases, long leaves, double log2Capital) {
    long entry = Schedule.entry(base);
    return Logarithms.ceil(
        base,
        log2Capital / Logarithms.log2(base),
        (double) entry * 0x1p-40,
        precision ->
            Enclosure.of(base).pow(entry, precision).times(Enclosure.of(leaves), precision),
        precision -> Enclosure.progression(base, base - 1, phrases + 1, precision));
  }
}
