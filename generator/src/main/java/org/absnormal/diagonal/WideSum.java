package org.absnormal.diagonal;

import static org.absnormal.arithmetic.Natural.product;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.absnormal.gambler.Bet;
import org.absnormal.gambler.Wager;

/** The sign of the weighted sum when bases cancel each other beyond what doubles can tell. */
final class WideSum {
  private static final int FIRST_PRECISION = 128;
  private static final int LAST_PRECISION = 2048;

  private WideSum() {}

  /** Returns the sign of a sum whose terms are about 2^scale, or 0 if it is still open. */
  static int sign(Branches branches, long position, long scale) {
    for (int precision = FIRST_PRECISION; precision <= LAST_PRECISION; precision *= 4) {
      long unit = scale - precision;
      // Each term is off by under one unit: by its rounding, or because it is left out.
      BigInteger high = BigInteger.valueOf(branches.size());
      BigInteger low = high.negate();
      for (int i = 0; i < branches.size(); i++) {
        Branch branch = branches.get(i);
        if (branch.bound() > unit) {
          Bet bet = branch.wager(position).bet(precision);
          long shift = bet.exponent() + branch.weight() - unit;
          low = low.add(quotient(bet.low(), shift, bet.denominator()));
          high = high.add(quotient(bet.high(), shift, bet.denominator()));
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
    List<Bet> terms = new ArrayList<>();
    for (int i = 0; i < branches.size(); i++) {
      Bet bet = branches.get(i).wager(position).bet(Wager.EXACT);
      if (bet.low().signum() != 0) {
        long exponent = bet.exponent() + branches.get(i).weight();
        terms.add(Bet.exactly(bet.low(), bet.denominator(), exponent));
      }
    }
    long unit = terms.stream().mapToLong(Bet::exponent).min().orElse(0);
    BigInteger numerator = BigInteger.ZERO;
    BigInteger denominator = BigInteger.ONE;
    for (Bet term : terms) {
      BigInteger units = term.low().shiftLeft(Math.toIntExact(term.exponent() - unit));
      numerator = product(numerator, term.denominator()).add(product(units, denominator));
      denominator = product(denominator, term.denominator());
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
