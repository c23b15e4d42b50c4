package org.absnormal.diagonal;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.absnormal.conversion.Converter;
import org.absnormal.gambler.Bet;
import org.absnormal.gambler.Gambler;
import org.absnormal.gambler.Wager;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Bets what a test tells it to. It keeps the contract of {@link Wager} and no more: its bounds are
 * tight, and the truth lies at the very edge of each enclosure.
 *
 * @param drop by base and position, how often the bet has been halved; it must never fall
 * @param lastEntry the entry of the last base
 */
record ScriptedGambler(List<BigFraction> weightedBets, IntBinaryOperator drop, long lastEntry)
    implements Gambler {
  ScriptedGambler(List<BigFraction> weightedBets) {
    this(weightedBets, (base, position) -> 0, 0);
  }

  BigFraction sum() {
    return weightedBets.stream().reduce(BigFraction.ZERO, BigFraction::add);
  }

  @Override
  public long entry(int base) {
    int later = weightedBets.size() + 1 - base;
    return later > 0 ? 0 : later == 0 ? lastEntry : 1L << 40;
  }

  @Override
  public int weight(int base) {
    return base % 3 * 5 - 5;
  }

  @Override
  public long heapPerBit() {
    return 1;
  }

  @Override
  public Wager wager(int base, Converter converter) {
    IntUnaryOperator shifts = position -> -weight(base) - drop.applyAsInt(base, position);
    return new Scripted(converter, weightedBets.get(base - 2), shifts, base % 2 == 0);
  }

  private static final class Scripted extends Wager {
    private final BigFraction value;
    private final IntUnaryOperator shifts;
    private final boolean above;
    private int shift;
    private int narrowings;
    private boolean sharp;

    Scripted(Converter converter, BigFraction value, IntUnaryOperator shifts, boolean above) {
      super(converter);
      this.value = value;
      this.shifts = shifts;
      this.above = above;
    }

    @Override
    public long bound() {
      return shift + (value.signum() == 0 ? -5000 : Math.getExponent(value.doubleValue()) + 1);
    }

    @Override
    protected void update() {
      shift = shifts.applyAsInt((int) position());
      narrowings = 0;
      sharp = false;
      set(0, 1, bound());
    }

    @Override
    public boolean narrow() {
      if (sharp || narrowings == 3) {
        return false;
      }
      if (value.signum() == 0 && narrowings == 0) {
        narrowings++;
        set(-0.5, 0.5, bound());
        return true;
      }
      double rounded = value.doubleValue();
      double radius = Math.scalb(Math.abs(rounded), -8 * ++narrowings);
      set(rounded + (above ? radius : -radius), radius * (1 + 0x1p-20), shift);
      return true;
    }

    @Override
    public boolean sharpen() {
      if (sharp) {
        return false;
      }
      sharp = true;
      if (BigFraction.from(value.doubleValue()).equals(value)) {
        set(value.doubleValue(), 0, shift);
      } else {
        set(bet(EXACT), 1, 0x1p-50);
      }
      return true;
    }

    @Override
    public Bet bet(int precision) {
      BigInteger denominator = value.getDenominator().abs();
      BigInteger numerator = value.multiply(denominator).getNumerator().abs();
      BigInteger signed = value.signum() < 0 ? numerator.negate() : numerator;
      if (precision == EXACT) {
        return Bet.exactly(signed, denominator, shift);
      }
      BigInteger edge = signed.shiftLeft(precision - 20);
      return new Bet(
          above ? edge : edge.subtract(numerator),
          above ? edge.add(numerator) : edge,
          denominator,
          shift - (precision - 20));
    }
  }
}
