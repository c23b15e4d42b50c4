package org.absnormal.gambler.lz;

import static org.absnormal.arithmetic.Natural.product;

import java.math.BigInteger;
import org.absnormal.conversion.Converter;
import org.absnormal.conversion.Converter.Span;
import org.absnormal.conversion.DigitBuffer;
import org.absnormal.gambler.Bet;
import org.absnormal.gambler.Horizon;
import org.absnormal.gambler.lz.Lookahead.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Encloses bet·2^−(n+1) / mass between two fractions, by summing all three G to the horizon.
 *
 * <p>Only the position of [y] is inexact, and the bet is an affine function of it. So the enclosure
 * is a single point when the slopes cancel, as they do in an exact 0, or when the precision exceeds
 * n.
 */
final class ExactBet {
  /** The weights of G(l), G((l+r)/2) and G(r). */
  private static final int[] WEIGHTS = {1, -2, 1};

  private ExactBet() {}

  static Bet of(Martingale martingale, Converter converter, long precision) {
    long horizon = Horizon.digits(martingale.base(), converter.position());
    if (horizon <= Schedule.entry(martingale.base())) {
      return Bet.ZERO;
    }
    int count = Math.toIntExact(horizon - martingale.length());
    for (long bits = precision; ; bits *= 4) {
      Bet bet = sum(martingale, converter.output(), converter.span(bits), count);
      if (bet != null) {
        return bet;
      }
    }
  }

  /** Returns null if the span is too rough to tell some point's digits. */
  private static @Nullable Bet sum(
      Martingale martingale, DigitBuffer pending, Span span, int count) {
    BigInteger base = BigInteger.valueOf(martingale.base());
    BigInteger zoom = base.pow(count - pending.length());
    BigInteger slack = zoom.multiply(BigInteger.valueOf(span.slack()));
    int scale = span.scale() + 1;
    BigInteger[] cells = new BigInteger[3];
    BigInteger[] fractions = new BigInteger[3];
    for (int i = 0; i < 3; i++) {
      BigInteger point = span.point(i).multiply(zoom);
      // G is continuous, so r may count to the cell on its left, which is in the shared one.
      cells[i] = (i == 2 ? point.subtract(BigInteger.ONE) : point).shiftRight(scale);
      fractions[i] = point.subtract(cells[i].shiftLeft(scale));
      if (fractions[i]
              .add(zoom.multiply(span.shortfall(i)))
              .compareTo(BigInteger.ONE.shiftLeft(scale))
          > 0) {
        return null;
      }
    }

    // Over the common denominator: the sum, and its slopes in the span's offset and width.
    BigInteger sum = BigInteger.ZERO;
    BigInteger byOffset = BigInteger.ZERO;
    BigInteger byWidth = BigInteger.ZERO;
    BigInteger divisors = BigInteger.ONE;
    BigInteger allCells = BigInteger.ONE;
    for (int i = 0; i < 3; i++) {
      int[] digits = digits(pending, cells[i], martingale.base(), count);
      Terms terms = new Lookahead(martingale).read(digits);
      BigInteger weight = times(divisors, WEIGHTS[i]);
      BigInteger g = terms.constant().shiftLeft(scale).add(product(terms.slope(), fractions[i]));
      BigInteger slope = product(terms.slope(), weight);
      sum = product(sum, terms.divisor()).add(product(g, weight));
      byOffset = product(byOffset, terms.divisor()).add(times(slope, 2));
      byWidth = product(byWidth, terms.divisor()).add(times(slope, i));
      divisors = product(divisors, terms.divisor());
      allCells = terms.cells();
    }
    BigInteger below = byOffset.min(BigInteger.ZERO).add(byWidth.min(BigInteger.ZERO));
    BigInteger above = byOffset.max(BigInteger.ZERO).add(byWidth.max(BigInteger.ZERO));
    return new Bet(
        sum.add(below.multiply(slack)),
        sum.add(above.multiply(slack)),
        product(divisors, allCells).multiply(base).shiftLeft(scale),
        0);
  }

  /** Returns the pending digits followed by those of a cell, whose number may carry into them. */
  private static int[] digits(DigitBuffer pending, BigInteger cell, int base, int count) {
    int[] digits = new int[count];
    String numeral = cell.toString(base);
    int carry = 0;
    for (int j = count - 1, k = numeral.length() - 1; j >= 0; j--, k--) {
      int held = j < pending.length() ? pending.array()[j] : 0;
      int sum = carry + held + (k < 0 ? 0 : Character.digit(numeral.charAt(k), base));
      digits[j] = sum % base;
      carry = sum / base;
    }
    if (carry != 0 || numeral.length() > count || cell.signum() < 0) {
      throw new IllegalStateException("a point left the cell that [y] lies in");
    }
    return digits;
  }

  private static BigInteger times(BigInteger value, int factor) {
    return value.multiply(BigInteger.valueOf(factor));
  }
}
