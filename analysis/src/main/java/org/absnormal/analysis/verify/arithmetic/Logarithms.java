package org.absnormal.analysis.verify.arithmetic;

import java.math.BigInteger;
import java.util.OptionalInt;
import java.util.function.IntFunction;

/** The exact ceilings of logarithms to one base b. */
public final class Logarithms {
  private static final int SCALE = 40;

  private final int base;

  /** About 2^SCALE·log₂ b. It only says where to start comparing. */
  private final BigInteger scaledBits;

  public Logarithms(int base) {
    this.base = base;
    scaledBits =
        BigInteger.valueOf(
            Enclosure.of(base).pow(1L << SCALE, Enclosure.FIRST_PRECISION).magnitude());
  }

  /** Returns the least m with b^m ≥ 2^(n + 1 + 5·bitLength(n+1)). */
  public int horizon(int n) {
    return ceilLogOfPowerOfTwo(n + 1L + 5L * BigInteger.valueOf(n + 1L).bitLength());
  }

  /** Returns the least k with b^k ≥ 2^bits. */
  public int ceilLogOfPowerOfTwo(long bits) {
    return Math.toIntExact(ceilLog(precision -> Ratio.ONE.timesPowerOfTwo(bits)));
  }

  /** Returns the least k with b^k ≥ x, for a positive x that can be enclosed at any precision. */
  public long ceilLog(IntFunction<Ratio> enclose) {
    for (int precision = Enclosure.FIRST_PRECISION;
        ;
        precision = Math.multiplyExact(precision, 2)) {
      Ratio x = enclose.apply(precision);
      long bits = x.numerator().magnitude() - x.denominator().magnitude();
      long k = BigInteger.valueOf(bits).shiftLeft(SCALE).divide(scaledBits).longValueExact();
      while (true) {
        OptionalInt overUpper = x.minus(Ratio.power(base, k, precision), precision).signum();
        OptionalInt overLower = x.minus(Ratio.power(base, k - 1, precision), precision).signum();
        if (overUpper.isEmpty() || overLower.isEmpty()) {
          break;
        }
        if (overUpper.getAsInt() <= 0 && overLower.getAsInt() > 0) {
          return k;
        }
        k += overUpper.getAsInt() > 0 ? 1 : -1;
      }
    }
  }
}
