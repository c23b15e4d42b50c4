package org.absnormal.diagonal;

import static org.absnormal.arithmetic.Natural.product;

import java.math.BigInteger;
import org.absnormal.arithmetic.Enclosure;
import org.absnormal.martingale.ExactBet;
import org.absnormal.martingale.Wager;

/** The sign of the weighted sum when bases cancel each other beyond what doubles can tell. */
final class WideSum {
  private static final int FIRST_PRECISION = 128;
  private static final int LAST_PRECISION = 2048;

  private WideSum() {}

  /** Returns the sign of a sum whose terms are about 2^scale, or 0 if it is still open. */
  static int sign(Branches branches, long position, long scale) {
    for (int precision = FIRST_PRECISION; precision <= LAST_PRECISION; precision *= 4) {
      long unit = scale - precision;
      BigInteger low = BigInteger.ZERO;
      BigInteger high = BigInteger.ZERO;
      for (int i = 0; i < branches.size(); i++) {
        Branch branch = branches.get(i);
        // Each term is off by under one unit: by its rounding, or because it is left out.
        low = low.subtract(BigInteger.ONE);
        high = high.add(BigInteger.ONE);
        if (branch.bound() > unit) {
          Wager wager = branch.wager(position);
          ExactBet bet = wager.exactBet(3L * precision);
          Enclosure divisor = wager.inverseMass(precision);
          long shift = branch.weight() - divisor.exponent() - unit;
          BigInteger smallest = bet.denominator().multiply(divisor.low());
          BigInteger largest = bet.denominator().multiply(divisor.high());
          low = low.add(quotient(bet.low(), shift, bet.low().signum() < 0 ? smallest : largest));
          high =
              high.add(quotient(bet.high(), shift, bet.high().signum() < 0 ? largest : smallest));
        }
      }
      if (low.signum() == high.signum()) {
        return low.signum();
      }
    }
    return 0;
  }

  /** Returns the sign of the sum as one fraction. */
  static int exactSign(Branches branches, long position) {
    BigInteger numerator = BigInteger.ZERO;
    BigInteger denominator = BigInteger.ONE;
    for (int i = 0; i < branches.size(); i++) {
      Wager wager = branches.get(i).wager(position);
      ExactBet bet = wager.exactBet(position + 1);
      BigInteger inverseMass = wager.inverseMass(Integer.MAX_VALUE).low();
      BigInteger divisor =
          product(bet.denominator(), inverseMass).shiftLeft(-branches.get(i).weight());
      numerator = product(numerator, divisor).add(product(bet.low(), denominator));
      denominator = product(denominator, divisor);
    }
    return numerator.signum();
  }

  /** Returns numerator·2^shift / denominator, rounded toward 0. */
  private static BigInteger quotient(BigInteger numerator, long shift, BigInteger denominator) {
    if (numerator.signum() == 0) {
      return numerator;
    }
    return shift < 0
        ? numerator.divide(denominator.shiftLeft(Math.toIntExact(-shift)))
        : numerator.shiftLeft(Math.toIntExact(shift)).divide(denominator);
  }
}
