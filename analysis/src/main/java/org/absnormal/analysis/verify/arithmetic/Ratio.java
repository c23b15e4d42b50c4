package org.absnormal.analysis.verify.arithmetic;

import java.util.OptionalInt;

/** A quotient that is never divided out. The true denominator is positive. */
public record Ratio(Enclosure numerator, Enclosure denominator) {
  public static final Ratio ZERO = of(Enclosure.ZERO);
  public static final Ratio ONE = of(Enclosure.ONE);

  public static Ratio of(Enclosure value) {
    return new Ratio(value, Enclosure.ONE);
  }

  /** Returns base^exponent, for an exponent of either sign. */
  public static Ratio power(int base, long exponent, int precision) {
    Ratio magnitude = of(Enclosure.of(base).pow(Math.abs(exponent), precision));
    return exponent < 0 ? magnitude.reciprocal() : magnitude;
  }

  /** Returns the sign, if it is certain. */
  public OptionalInt signum() {
    return numerator.signum();
  }

  /** Returns 1 over this, which must be positive. */
  public Ratio reciprocal() {
    return new Ratio(denominator, numerator);
  }

  public Ratio timesPowerOfTwo(long power) {
    return new Ratio(numerator.timesPowerOfTwo(power), denominator);
  }

  public Ratio times(Ratio other, int precision) {
    return new Ratio(
        numerator.times(other.numerator, precision),
        denominator.times(other.denominator, precision));
  }

  public Ratio plus(Ratio other, int precision) {
    Enclosure left = numerator.times(other.denominator, precision);
    Enclosure right = other.numerator.times(denominator, precision);
    return new Ratio(left.plus(right, precision), denominator.times(other.denominator, precision));
  }

  public Ratio minus(Ratio other, int precision) {
    return plus(new Ratio(other.numerator.negate(), other.denominator), precision);
  }
}
