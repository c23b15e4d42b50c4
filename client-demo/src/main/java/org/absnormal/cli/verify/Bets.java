package org.absnormal.cli.verify;

import static org.absnormal.cli.verify.Enclosure.EXACT;
import static org.absnormal.cli.verify.Products.multiply;

import java.math.BigInteger;
import org.absnormal.Digits;
import org.absnormal.cli.verify.Expansion.Point;

/** One base's bets after rising numbers of the same bits, in one pass over its digits. */
final class Bets {
  private final int base;
  private final Logarithms logarithms;
  private final Expansion expansion;
  private final Gambler gambler;

  Bets(Digits bits, int base, Conversion.Hint hint) {
    this.base = base;
    logarithms = new Logarithms(base);
    expansion = new Expansion(bits, base, logarithms.horizon(bits.length()), hint);
    gambler = new Gambler(base, logarithms);
  }

  /**
   * Encloses bet_b(y), for the first n bits y.
   *
   * @param exact whether to leave nothing but the precision between the result and the truth
   */
  Ratio after(int n, int precision, boolean exact) {
    int m = logarithms.horizon(n);
    if (m <= Gambler.entry(base)) {
      return Ratio.ZERO;
    }
    Point[] points = expansion.points(n, m, exact);
    int shared = m - Math.max(points[0].lastDigits().length(), points[2].lastDigits().length());
    while (gambler.length() < shared) {
      gambler.read(expansion.digitAt(gambler.length()));
    }
    Ratio difference = secondDifference(points, shared, m);
    if (difference.signum().isEmpty()) {
      // A bet that is 0 must be known to be, since the next base may be thousands of bits fainter.
      difference = secondDifference(expansion.points(n, m, true), shared, m);
    }
    return difference
        .times(gambler.stake(precision), precision)
        .times(Ratio.power(base, -shared - 1L, precision), precision)
        .timesPowerOfTwo(n + 1L);
  }

  /** Returns G(r) − 2·G((l+r)/2) + G(l), over b^−|u|·stake(u) for the shared cell u. */
  private Ratio secondDifference(Point[] points, int shared, int m) {
    BigInteger[] slope = new BigInteger[points.length];
    BigInteger constant = BigInteger.ZERO;
    BigInteger denominator = BigInteger.ONE;
    for (int i = 0; i < points.length; i++) {
      Terms terms = gambler.lookAhead(expansion.digitsOf(points[i], shared, m));
      BigInteger own = terms.denominator();
      for (int earlier = 0; earlier < i; earlier++) {
        slope[earlier] = multiply(slope[earlier], own);
      }
      slope[i] = multiply(terms.ofFraction(), denominator);
      BigInteger weighted = terms.constant().multiply(BigInteger.valueOf(i == 1 ? -2 : 1));
      constant = multiply(constant, own).add(multiply(weighted, denominator));
      denominator = multiply(denominator, own);
    }
    // Twice the middle's fraction is the other two plus an integer. Putting that in makes equal
    // slopes cancel exactly, however roughly the fractions are known.
    BigInteger carried =
        points[0].offset().add(points[2].offset()).subtract(points[1].offset().shiftLeft(1));
    Enclosure sum = Enclosure.of(constant.subtract(slope[1].multiply(carried)));
    for (int end = 0; end < points.length; end += 2) {
      Enclosure excess = Enclosure.of(slope[end].subtract(slope[1]));
      sum = sum.plus(excess.times(points[end].fraction(), EXACT), EXACT);
    }
    return new Ratio(sum, Enclosure.of(denominator));
  }
}
