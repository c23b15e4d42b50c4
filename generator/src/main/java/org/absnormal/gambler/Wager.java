package org.absnormal.gambler;

import java.math.BigInteger;
import org.absnormal.conversion.Converter;

/**
 * What is known of one base's bet on the next bit: bet·2^−(n+1) lies within (center ±
 * radius)·2^exponent. It starts wide and is narrowed on request. An exact 0 has radius 0.
 *
 * <p>That scale makes a bet the second difference of an integral over [y], which cannot grow as [y]
 * shrinks. So an old {@link #bound} stays true.
 */
public abstract class Wager {
  /** The precision at which {@link #bet} is a single fraction. */
  public static final int EXACT = Integer.MAX_VALUE;

  /** {@link #update()}, made once. */
  final Runnable update = this::update;

  private final Converter converter;
  private double center;
  private double radius;
  private long exponent;

  protected Wager(Converter converter) {
    this.converter = converter;
  }

  /** Returns n, the number of bits that the wager follows. */
  public final long position() {
    return converter.position();
  }

  public final double center() {
    return center;
  }

  public final double radius() {
    return radius;
  }

  public final long exponent() {
    return exponent;
  }

  /** Returns a k with |bet|·2^−(n+1) &lt; 2^k, for this bit and for every later one. */
  public abstract long bound();

  /** Narrows the wager by looking further ahead, and returns false if that goes no further. */
  public abstract boolean narrow();

  /** Narrows the wager to an exact bet, and returns false if only doubles still blur it. */
  public abstract boolean sharpen();

  /** Encloses bet·2^−(n+1) in integers, ever more tightly as the precision grows. */
  public abstract Bet bet(int precision);

  /** Reads the digits that the conversion has made certain, and starts on the next bit. */
  protected abstract void update();

  protected final void set(double center, double radius, long exponent) {
    this.center = center;
    this.radius = radius;
    this.exponent = exponent;
  }

  /**
   * Sets the wager to a bet times a factor.
   *
   * @param error bounds the factor's relative error, with room for 8 roundings
   */
  protected final void set(Bet bet, double factor, double error) {
    BigInteger sum = bet.high().add(bet.low());
    BigInteger gap = bet.high().subtract(bet.low());
    // Cutting to 128 bits moves a value by under 1, and the largest of them is then over 2^126.
    int cut = Math.max(sum.bitLength(), gap.bitLength()) - 128;
    int denominatorCut = bet.denominator().bitLength() - 128;
    double unit = factor / (2 * bet.denominator().shiftRight(denominatorCut).doubleValue());
    double value = sum.shiftRight(cut).doubleValue();
    double spread = gap.shiftRight(cut).doubleValue();
    set(
        unit * value,
        unit * (spread + (Math.abs(value) + spread) * error),
        bet.exponent() + cut - denominatorCut);
  }
}
