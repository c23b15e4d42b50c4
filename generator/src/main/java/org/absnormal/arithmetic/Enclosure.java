package org.absnormal.arithmetic;

import java.math.BigInteger;

/**
 * A positive real that lies between low·2^exponent and high·2^exponent. Products are rounded
 * outward to a given number of bits, and so are exact once that number is large enough.
 */
public record Enclosure(BigInteger low, BigInteger high, long exponent) {
  public static final Enclosure ONE = of(1);

  public static Enclosure of(long value) {
    return new Enclosure(BigInteger.valueOf(value), BigInteger.valueOf(value), 0);
  }

  /** Encloses e = Σ 1/k!. Each term is short by under 2, and the rest is under 4. */
  public static Enclosure euler(int precision) {
    BigInteger term = BigInteger.ONE.shiftLeft(precision);
    BigInteger sum = BigInteger.ZERO;
    long k = 0;
    while (term.signum() > 0) {
      sum = sum.add(term);
      term = term.divide(BigInteger.valueOf(++k));
    }
    return new Enclosure(sum, sum.add(BigInteger.valueOf(2 * k + 4)), -precision);
  }

  /** Encloses the product of {@code count} terms: first, first + step, first + 2·step and so on. */
  public static Enclosure progression(long first, long step, long count, int precision) {
    if (count <= 1) {
      return count == 1 ? of(first) : ONE;
    }
    long half = count / 2;
    return progression(first, step, half, precision)
        .times(progression(first + half * step, step, count - half, precision), precision);
  }

  public Enclosure times(Enclosure other, int precision) {
    BigInteger lower = Natural.product(low, other.low);
    BigInteger upper = isExact() && other.isExact() ? lower : Natural.product(high, other.high);
    int excess = Math.max(0, upper.bitLength() - precision);
    return new Enclosure(
        lower.shiftRight(excess),
        upper.negate().shiftRight(excess).negate(),
        exponent + other.exponent + excess);
  }

  public Enclosure pow(long power, int precision) {
    if (power == 0) {
      return ONE;
    }
    Enclosure root = pow(power / 2, precision);
    Enclosure square = root.times(root, precision);
    return power % 2 == 0 ? square : square.times(this, precision);
  }

  public boolean isExact() {
    return low.equals(high);
  }

  /** Returns whether every value here is at most every value of the other. */
  public boolean isAtMost(Enclosure other) {
    return compare(high, exponent, other.low, other.exponent) <= 0;
  }

  /** Returns whether every value here is above every value of the other. */
  public boolean exceeds(Enclosure other) {
    return compare(low, exponent, other.high, other.exponent) > 0;
  }

  private static int compare(BigInteger x, long xExponent, BigInteger y, long yExponent) {
    int byLength = Long.compare(x.bitLength() + xExponent, y.bitLength() + yExponent);
    return byLength != 0
        ? byLength
        : x.shiftLeft(Math.max(0, (int) (xExponent - yExponent)))
            .compareTo(y.shiftLeft(Math.max(0, (int) (yExponent - xExponent))));
  }
}
