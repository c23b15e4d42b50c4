package org.absnormal.analysis.verify.arithmetic;

import static org.absnormal.analysis.verify.arithmetic.Products.multiply;

import java.math.BigInteger;
import java.util.OptionalInt;

/**
 * A real number from {@code low·2^exponent} to {@code high·2^exponent}. Rounding is outwards, and
 * nothing here divides, so with enough precision exact operands give an exact result, 0 included.
 */
public record Enclosure(BigInteger low, BigInteger high, long exponent) {
  /** The precision at which nothing is rounded. */
  public static final int EXACT = Integer.MAX_VALUE;

  /** The precision that is tried first. It nearly always suffices. */
  public static final int FIRST_PRECISION = 128;

  public static final Enclosure ZERO = of(0);
  public static final Enclosure ONE = of(1);

  public static Enclosure of(long value) {
    return of(BigInteger.valueOf(value));
  }

  public static Enclosure of(BigInteger value) {
    return new Enclosure(value, value, 0);
  }

  /** Returns the sign, if it is certain. */
  public OptionalInt signum() {
    return low.signum() == high.signum() ? OptionalInt.of(low.signum()) : OptionalInt.empty();
  }

  /** Returns about log₂ of the absolute value. */
  public long magnitude() {
    return exponent + Math.max(low.bitLength(), high.bitLength());
  }

  public Enclosure negate() {
    return new Enclosure(high.negate(), low.negate(), exponent);
  }

  public Enclosure timesPowerOfTwo(long power) {
    return new Enclosure(low, high, exponent + power);
  }

  public Enclosure plus(Enclosure other, int precision) {
    // The exponent of 0 means nothing, and must not round the other term away.
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    long coarse = Math.max(magnitude(), other.magnitude()) - precision;
    long unit = Math.max(Math.min(exponent, other.exponent), coarse);
    Enclosure x = inUnitsOf(unit);
    Enclosure y = other.inUnitsOf(unit);
    return new Enclosure(x.low.add(y.low), x.high.add(y.high), unit);
  }

  public Enclosure times(Enclosure other, int precision) {
    BigInteger lows = multiply(low, other.low);
    BigInteger highs = isExact() && other.isExact() ? lows : multiply(high, other.high);
    BigInteger least = lows.min(highs);
    BigInteger most = lows.max(highs);
    if (low.signum() < 0 || other.low.signum() < 0) {
      BigInteger rising = multiply(low, other.high);
      BigInteger falling = multiply(high, other.low);
      least = least.min(rising).min(falling);
      most = most.max(rising).max(falling);
    }
    Enclosure product = new Enclosure(least, most, exponent + other.exponent);
    return product.inUnitsOf(Math.max(product.exponent, product.magnitude() - precision));
  }

  /** Raises this to a power of 0 or more. */
  public Enclosure pow(long power, int precision) {
    Enclosure result = ONE;
    for (long bit = Long.highestOneBit(power); bit != 0; bit >>= 1) {
      result = result.times(result, precision);
      result = (power & bit) == 0 ? result : result.times(this, precision);
    }
    return result;
  }

  /** Rounds the ends outwards to multiples of 2^unit. */
  public Enclosure inUnitsOf(long unit) {
    int shift = Math.toIntExact(Math.min(unit - exponent, Integer.MAX_VALUE));
    return new Enclosure(low.shiftRight(shift), high.negate().shiftRight(shift).negate(), unit);
  }

  private boolean isExact() {
    return low.equals(high);
  }

  private boolean isZero() {
    return low.signum() == 0 && high.signum() == 0;
  }
}
