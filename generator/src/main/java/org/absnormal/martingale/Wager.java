package org.absnormal.martingale;

import java.math.BigInteger;
import java.util.function.Function;
import org.absnormal.arithmetic.Enclosure;
import org.absnormal.arithmetic.WideDouble;
import org.absnormal.conversion.Converter;
import org.absnormal.conversion.LadderConverter;
import org.absnormal.conversion.Regrouping;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/**
 * What is known of one base's bet on the next bit: bet·2^−(n+1) lies within (center ±
 * radius)·2^exponent. It starts wide and is narrowed on request. An exact 0 has radius 0.
 */
public abstract sealed class Wager permits DyadicWager, RankWager {
  /** Bits of [y]'s position for the first exact bet: twice what any horizon takes. */
  private static final long FIRST_PRECISION = 384;

  final Martingale martingale;
  private final Converter converter;
  private double center;
  private double radius;
  private long exponent;
  private long bound;

  /** For the next exact bet, or 0 if it could not do better than the last. */
  private long precision;

  Wager(int base, Converter converter) {
    this.martingale = new Martingale(base);
    this.converter = converter;
  }

  /**
   * The martingale operator: it answers each signal of a conversion from bits with its base's
   * wager. Like that signal, the wager is the subscription's own, and is good until the next
   * request.
   */
  public static Function<Flux<Converter>, Flux<Wager>> martingale(int base) {
    return digits -> Flux.defer(() -> digits.map(new Bettor(base)));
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
  public final long bound() {
    return bound;
  }

  /** Narrows the wager by counting leaves, and returns false if that goes no further. */
  public abstract boolean narrow();

  /** Narrows the wager to an exact bet, and returns false if only the stake is still inexact. */
  public final boolean sharpen() {
    if (precision == 0) {
      return false;
    }
    ExactBet bet = exactBet(precision);
    BigInteger sum = bet.high().add(bet.low());
    BigInteger gap = bet.high().subtract(bet.low());
    precision = gap.signum() == 0 || gap.bitLength() < sum.bitLength() - 60 ? 0 : 4 * precision;
    // Cutting to 128 bits moves a value by under 1, and the largest of them is then over 2^126.
    int cut = Math.max(sum.bitLength(), gap.bitLength()) - 128;
    int denominatorCut = bet.denominator().bitLength() - 128;
    double denominator = 2 * bet.denominator().shiftRight(denominatorCut).doubleValue();
    WideDouble mass = martingale.account().mass();
    double unit = mass.mantissa() / denominator;
    set(unit, sum.shiftRight(cut).doubleValue(), gap.shiftRight(cut).doubleValue());
    exponent += cut - denominatorCut;
    return true;
  }

  /** Returns bet·2^−(n+1) / mass, from about this many bits of [y]'s position. */
  public final ExactBet exactBet(long bits) {
    return ExactBet.of(martingale, converter, bits);
  }

  /** Encloses 1 / mass to this many bits. */
  public final Enclosure inverseMass(int bits) {
    return martingale.account().inverseMass(bits);
  }

  /** Starts on a new bit, after the martingale has read the digits before it. */
  abstract void begin();

  /** Sets the wager to unit·(value ± spread), where the unit is in the scale of the mass. */
  final void set(double unit, double value, double spread) {
    WideDouble mass = martingale.account().mass();
    center = unit * value;
    radius = unit * (spread + (Math.abs(value) + spread) * mass.error());
    exponent = mass.exponent();
  }

  private Wager update() {
    martingale.read(converter.output());
    martingale.prepare();
    // G + stake·t grows by mass·L(v) over the cursor's cell, and never falls. Before entry, each
    // |G| is at most b^−E.
    PhraseTree tree = martingale.tree();
    long leaves = martingale.account().entered() ? tree.leaves(tree.cursor()) : 4;
    set(martingale.account().mass().mantissa() / martingale.base(), 0, (double) leaves);
    bound = exponent + Math.getExponent(radius) + 1;
    precision = FIRST_PRECISION;
    begin();
    return this;
  }

  private static final class Bettor implements Function<Converter, Wager> {
    private final int base;
    private @Nullable Wager wager;

    Bettor(int base) {
      this.base = base;
    }

    @Override
    public Wager apply(Converter converter) {
      if (wager == null) {
        wager =
            converter instanceof Regrouping regrouping
                ? new DyadicWager(base, regrouping)
                : new RankWager(base, (LadderConverter) converter);
      }
      return wager.update();
    }
  }
}
