package org.absnormal.analysis.verify.gambler.lz;

import java.math.BigInteger;
import org.absnormal.analysis.verify.arithmetic.Enclosure;
import org.absnormal.analysis.verify.arithmetic.Logarithms;
import org.absnormal.analysis.verify.arithmetic.Products;
import org.absnormal.analysis.verify.arithmetic.Ratio;

/** The part of goal that depends on the tree's D leaves, with exact floors and ceilings. */
final class Costs {
  private final int base;
  private final Logarithms logarithms;

  Costs(int base) {
    this.base = base;
    logarithms = new Logarithms(base);
  }

  /** Returns ⌈D·(log D)/(b−1)⌉ − ⌊D·(log e)/(b−1)⌋ + ⌈log D⌉ + ⌈(log e)/(b−1)⌉. */
  long of(int leaves) {
    long ceilLogD = logarithms.ceilLog(precision -> Ratio.of(Enclosure.of(leaves)));
    // Enclosures would settle D^D = b^k only at full length. As b − 1 divides D − 1, that equation
    // needs D to be a power of b.
    boolean whole = Products.power(base, (int) ceilLogD).equals(BigInteger.valueOf(leaves));
    long ceilDLogD =
        whole
            ? leaves * ceilLogD
            : logarithms.ceilLog(precision -> Ratio.power(leaves, leaves, precision));
    // e^D is irrational, so its logarithm's floor is one below its ceiling.
    long floorDLogE =
        logarithms.ceilLog(precision -> Ratio.of(euler(precision).pow(leaves, precision))) - 1;
    return -Math.floorDiv(-ceilDLogD, base - 1)
        - Math.floorDiv(floorDLogE, base - 1)
        + ceilLogD
        + (base == 2 ? 2 : 1);
  }

  /** Sums 1/k!. Each term loses under a unit, and those that round to 0 come to under 2. */
  static Enclosure euler(int precision) {
    BigInteger sum = BigInteger.ZERO;
    int terms = 0;
    for (BigInteger term = BigInteger.ONE.shiftLeft(precision); term.signum() > 0; ) {
      sum = sum.add(term);
      term = term.divide(BigInteger.valueOf(++terms));
    }
    return new Enclosure(sum, sum.add(BigInteger.valueOf(terms + 2L)), -precision);
  }
}
