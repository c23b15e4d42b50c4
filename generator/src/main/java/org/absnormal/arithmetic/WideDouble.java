package org.absnormal.arithmetic;

/** A mutable positive double with an exponent of its own, which counts its roundings. */
public final class WideDouble {
  private double mantissa = 1;
  private long exponent;
  private long roundings;

  /** Returns 1 / base^power. */
  public static WideDouble inversePower(int base, long power) {
    Enclosure exact = Enclosure.of(base).pow(power, 128);
    WideDouble result = new WideDouble();
    result.divide(exact.low().doubleValue());
    result.exponent -= exact.exponent();
    result.roundings += 2;
    return result;
  }

  /** Returns 2^exponent, or the least normal double if that is smaller. At most 2^1023. */
  public static double powerOfTwo(long exponent) {
    return Double.longBitsToDouble(Math.max(exponent + 1023, 1) << 52);
  }

  public WideDouble copy() {
    WideDouble copy = new WideDouble();
    copy.mantissa = mantissa;
    copy.exponent = exponent;
    copy.roundings = roundings;
    return copy;
  }

  public void divide(double divisor) {
    double quotient = mantissa / divisor;
    int shift = Math.getExponent(quotient);
    mantissa = quotient * powerOfTwo(-shift);
    exponent += shift;
    roundings++;
  }

  /** From 1 up to 2. */
  public double mantissa() {
    return mantissa;
  }

  public long exponent() {
    return exponent;
  }

  /** Bounds the relative error, with room for 64 more roundings by whoever uses the value. */
  public double error() {
    return (roundings + 64) * 0x1.01p-53;
  }

  public double log2() {
    return exponent + Logarithms.log2(mantissa);
  }
}
