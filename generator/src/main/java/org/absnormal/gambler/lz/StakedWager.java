package org.absnormal.gambler.lz;

import static org.absnormal.arithmetic.Natural.product;

import java.math.BigInteger;
import org.absnormal.arithmetic.Enclosure;
import org.absnormal.arithmetic.WideDouble;
import org.absnormal.conversion.Converter;
import org.absnormal.gambler.Bet;
import org.absnormal.gambler.Wager;

/**
 * A wager of x: a rational that the tree decides, times the mass, which only doubles can afford.
 */
abstract sealed class StakedWager extends Wager permits DyadicWager, RankWager {
  /** Bits of [y]'s position for the first exact bet: twice what any horizon takes. */
  private static final long FIRST_PRECISION = 384;

  final Martingale martingale;
  private final Converter converter;
  private long bound;
  private long followed;

  /** For the next exact bet, or 0 if it could not do better than the last. */
  private long precision;

  StakedWager(int base, Converter converter) {
    super(converter);
    this.martingale = new Martingale(base);
    this.converter = converter;
  }

  @Override
  public final long bound() {
    return bound;
  }

  @Override
  public final boolean sharpen() {
    if (precision == 0) {
      return false;
    }
    Bet bet = ExactBet.of(martingale, converter, precision);
    int gap = bet.high().subtract(bet.low()).bitLength();
    precision = gap == 0 || gap < bet.high().add(bet.low()).bitLength() - 60 ? 0 : 4 * precision;
    WideDouble mass = martingale.account().mass();
    Bet scaled = new Bet(bet.low(), bet.high(), bet.denominator(), mass.exponent());
    set(scaled, mass.mantissa(), mass.error());
    return true;
  }

  @Override
  public final Bet bet(int precision) {
    Bet bet =
        ExactBet.of(martingale, converter, precision == EXACT ? position() + 1 : 3L * precision);
    Enclosure divisor = martingale.account().inverseMass(precision);
    BigInteger denominator = product(bet.denominator(), divisor.low());
    if (divisor.isExact()) {
      return new Bet(bet.low(), bet.high(), denominator, -divisor.exponent());
    }
    // Over the product of the divisor's two ends, dividing by one is multiplying by the other.
    return new Bet(
        product(bet.low(), bet.low().signum() < 0 ? divisor.high() : divisor.low()),
        product(bet.high(), bet.high().signum() < 0 ? divisor.low() : divisor.high()),
        product(denominator, divisor.high()),
        -divisor.exponent());
  }

  @Override
  protected final void update() {
    martingale.read(converter.output());
    martingale.prepare();
    // G + stake·t grows by mass·L(v) over the cursor's cell, and never falls. Before entry, each
    // |G| is at most b^−E.
    long leaves = martingale.account().entered() ? martingale.mostLeaves() : 4;
    stake(martingale.account().mass().mantissa() / martingale.base(), 0, (double) leaves);
    bound = exponent() + Math.getExponent(radius()) + 1;
    precision = FIRST_PRECISION;
    begin(position() == followed + 1);
    followed = position();
  }

  /**
   * Starts on a new bit, after the martingale has read the digits before it.
   *
   * @param nextBit whether the base was asked at the bit before too, and so will likely be needed
   */
  abstract void begin(boolean nextBit);

  /** Sets the wager to unit·(value ± spread), where the unit is in the scale of the mass. */
  final void stake(double unit, double value, double spread) {
    WideDouble mass = martingale.account().mass();
    set(unit * value, unit * (spread + (Math.abs(value) + spread) * mass.error()), mass.exponent());
  }
}
