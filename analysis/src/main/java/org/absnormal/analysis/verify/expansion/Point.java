package org.absnormal.analysis.verify.expansion;

import java.math.BigInteger;
import org.absnormal.analysis.verify.arithmetic.Enclosure;

/**
 * A point t = (⌊x·b^m⌋ + offset + fraction) / b^m, at a horizon m. The fraction is below 1, but for
 * an r on a boundary: that is the right end of the cell before, since r may be 1.
 */
public record Point(BigInteger offset, Enclosure fraction) {
  /** Returns whether the fraction is 1. */
  public boolean endsItsCell() {
    return fraction.equals(Enclosure.ONE);
  }
}
