package org.absnormal.reference;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.numbers.fraction.BigFraction;

/** The floors and ceilings in goal, each settled by comparing integers. */
final class Logarithms {
  /** e lies between this and the same with its last digit raised. */
  private static final BigDecimal EULER = new BigDecimal("2.718281828459045235360287471352662497");

  private static final Map<List<Integer>, Integer> CEILINGS = new ConcurrentHashMap<>();
  private static final Map<List<Integer>, Integer> FLOORS = new ConcurrentHashMap<>();

  private Logarithms() {}

  /** Returns b^k, for k of either sign. */
  static BigFraction power(int b, int k) {
    BigInteger magnitude = BigInteger.valueOf(b).pow(Math.abs(k));
    return k < 0 ? BigFraction.of(BigInteger.ONE, magnitude) : BigFraction.of(magnitude);
  }

  /** Returns ⌈log x⌉, the least k with b^k ≥ x. */
  static int ceilLog(int b, BigFraction x) {
    int bits = x.getNumerator().bitLength() - x.getDenominator().bitLength();
    int k = (int) (bits * Math.log(2) / Math.log(b)); // Only a place to start.
    while (power(b, k).compareTo(x) >= 0) {
      k--;
    }
    while (power(b, k).compareTo(x) < 0) {
      k++;
    }
    return k;
  }

  /** Returns ⌈D·(log D)/(b−1)⌉, which is ⌈⌈log D^D⌉/(b−1)⌉. */
  static int ceilOfLogTimes(int b, int d) {
    return CEILINGS.computeIfAbsent(
        List.of(b, d),
        key -> -Math.floorDiv(-ceilLog(b, BigFraction.of(BigInteger.valueOf(d).pow(d))), b - 1));
  }

  /** Returns ⌊D·(log e)/(b−1)⌋, which is ⌊⌊log e^D⌋/(b−1)⌋. */
  static int floorOfLogEulerTimes(int b, int d) {
    return FLOORS.computeIfAbsent(
        List.of(b, d),
        key -> {
          int below = ceilLog(b, powerRounded(EULER, d, RoundingMode.FLOOR));
          int above = ceilLog(b, powerRounded(EULER.add(EULER.ulp()), d, RoundingMode.CEILING));
          if (below != above) {
            throw new ArithmeticException("e needs more digits for base " + b + " and D = " + d);
          }
          return (above - 1) / (b - 1); // e^D is irrational, so floor and ceiling differ by 1.
        });
  }

  private static BigFraction powerRounded(BigDecimal x, int exponent, RoundingMode direction) {
    MathContext context = new MathContext(x.precision(), direction);
    BigDecimal result = BigDecimal.ONE;
    for (char bit : Integer.toBinaryString(exponent).toCharArray()) {
      result = result.multiply(result).multiply(bit == '1' ? x : BigDecimal.ONE, context);
    }
    return BigFraction.of(result.setScale(0, direction).toBigInteger());
  }
}
