package org.absnormal.gambler;

import java.math.BigInteger;

/** A real number from low / denominator to high / denominator, times 2^exponent. */
public record Bet(BigInteger low, BigInteger high, BigInteger denominator, long exponent) {
  public static final Bet ZERO = exactly(BigInteger.ZERO, BigInteger.ONE, 0);

  public static Bet exactly(BigInteger numerator, BigInteger denominator, long exponent) {
    return new Bet(numerator, numerator, denominator, exponent);
  }
}
