package org.absnormal.gambler.balanced;

import org.absnormal.Digits;
import org.absnormal.conversion.Conversion;
import org.absnormal.conversion.Run;

final class Tallies {
  private Tallies() {}

  static Tally read(Tally tally, int... digits) {
    tally.read(new Conversion(tally.base).read(Run.of(Digits.of(tally.base, digits))).output());
    return tally;
  }
}
