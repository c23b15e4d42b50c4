package org.absnormal.analysis.verify.gambler.lz;

import static org.absnormal.analysis.verify.arithmetic.Enclosure.EXACT;
import static org.absnormal.analysis.verify.arithmetic.Products.multiply;

import java.math.BigInteger;
import org.absnormal.analysis.verify.arithmetic.Enclosure;
import org.absnormal.analysis.verify.arithmetic.Ratio;
import org.absnormal.analysis.verify.expansion.Halves;
import org.absnormal.analysis.verify.expansion.Point;
import org.absnormal.analysis.verify.gambler.Gambler;

/** One base's bets: exact rationals in the three fractions at the horizon, times the stake. */
final class LzGambler implements Gambler {
  private final int base;
  private final Account account;

  LzGambler(int base, Account account) {
    this.base = base;
    this.account = account;
  }

  @Override
  public void read(byte[] digits) {
    account.read(digits);
  }

  @Override
  public Ratio bet(Halves halves, int precision) {
    Ratio difference = secondDifference(halves);
    if (difference.signum().isEmpty()) {
      // A bet that is 0 must be known to be, since the next base may be thousands of bits fainter.
      difference = secondDifference(halves.exactly());
    }
    return difference
        .times(account.stake(precision), precision)
        .times(Ratio.power(base, -halves.shared() - 1L, precision), precision)
        .timesPowerOfTwo(halves.bits() + 1L);
  }

  /** Returns G(r) − 2·G((l+r)/2) + G(l), over b^−|u|·stake(u) for the shared cell u. */
  private Ratio secondDifference(Halves halves) {
    Point[] points = {halves.left(), halves.middle(), halves.right()};
    BigInteger[] slope = new BigInteger[points.length];
    BigInteger constant = BigInteger.ZERO;
    BigInteger denominator = BigInteger.ONE;
    for (int i = 0; i < points.length; i++) {
      Terms terms = account.lookAhead(halves.digitsOf(points[i]));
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
