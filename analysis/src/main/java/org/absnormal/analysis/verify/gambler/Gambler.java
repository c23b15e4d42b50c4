package org.absnormal.analysis.verify.gambler;

import org.absnormal.analysis.verify.arithmetic.Ratio;
import org.absnormal.analysis.verify.expansion.Halves;

/** The gambler of one base, on one pass over its digits. */
public interface Gambler {
  /** Reads more of the digits that all of [y] shares. */
  void read(byte[] digits);

  /**
   * Encloses bet_b(y), having read just the shared digits. If the halves are exact, nothing but the
   * precision may stand between the result and the truth.
   */
  Ratio bet(Halves halves, int precision);
}
