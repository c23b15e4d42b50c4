package org.absnormal.cli.verify;

import java.math.BigInteger;
import java.util.OptionalInt;
import java.util.function.IntFunction;

/** The exact floors and ceilings of logarithms to one base b: the horizon, and those in goal. */
final class Logarithms {
  private static final int FIRST_PRECISION = 96;
  private static final int SCALE = 40;

  private final int base;

  /** About 2^SCALE·log₂ b. It only says where to start comparing. */
  private final BigInteger scaledBits;

  Logarithms(int base) {
    this.base = base;
    scaledBits =
        BigInteger.valueOf(Enclosure.of(base).pow(1L << SCALE, FIRST_PRECISION).magnitude());
  }

  /** Returns the least m with b^m ≥ 2^(n + 1 + 5·bitLength(n+1)). */
  int horizon(int n) {
    long bits = n + 1L + 5L * BigInteger.valueOf(n + 1L).bitLength();
    return Math.toIntExact(ceilLog(precision -> Ratio.ONE.timesPowerOfTwo(bits)));
  }

  /** Returns ⌈D·(log D)/(b−1)⌉ − ⌊D·(log e)/(b−1)⌋ + ⌈log D⌉ + ⌈(log e)/(b−1)⌉. */
  long costOf(int leaves) {
    long ceilLogD = ceilLog(precision -> Ratio.of(Enclosure.of(leaves)));
    // Enclosures would settle D^D = b^k only at full length. As b − 1 divides D − 1, that equation
    // needs D to be a power of b.
    boolean whole = Products.power(base, (int) ceilLogD).equals(BigInteger.valueOf(leaves));
    long ceilDLogD =
        whole ? leaves * ceilLogD : ceilLog(precision -> Ratio.power(leaves, leaves, precision));
    // e^D is irrational, so its logarithm's floor is one below its ceiling.
    long floorDLogE = ceilLog(precision -> Ratio.of(euler(precision).pow(leaves, precision))) - 1;
    return -Math.floorDiv(-ceilDLogD, base - 1)
        - Math.floorDiv(floorDLogE, base - 1)
        + ceilLogD
        + (base == 2 ? 2 : 1);
  }

  /** Returns the least k with b^k ≥ x, for a positive x that can be enclosed at any precision. */
  long ceilLog(IntFunction<Ratio> enclose) {
    for (int precision = FIRST_PRECISION; ; precision = Math.multiplyExact(precision, 2)) {
      Ratio x = enclose.apply(precision);
      long bits = x.numerator().magnitude() - x.denominator().magnitude();
      long k = BigInteger.valueOf(bits).shiftLeft(SCALE).divide(scaledBits).longValueExact();
      while (true) {
        OptionalInt overUpper = x.minus(Ratio.power(base, k, precision), precision).signum();
        OptionalInt overLower = x.minus(Ratio.power(base, k - 1, precision), precision).signum();
        if (overUpper.isEmpty() || overLower.isEmpty()) {
          break;
        }
        if (overUpper.getAsInt() <= 0 && overLower.getAsInt() > 0) {
          return k;
        }
        k += overUpper.getAsInt() > 0 ? 1 : -1;
      }
    }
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
