package org.absnormal.cli.verify;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;
import org.absnormal.Digits;
import org.absnormal.cli.terminal.CommandException;

/** Takes the digits of x = 0.bits from a converter that is not trusted, and proves them right. */
final class Conversion {
  /**
   * Wrong digits differ from ⌊x·b^count⌋ by under 2^(2^30), so by a number with under 2^24 prime
   * factors of this length. There are over 2^120 such primes.
   */
  private static final int PRIME_BITS = 128;

  private static final int FIRST_PADDING = 512;

  /** Claims the digits in a base on which all continuations of some bits agree. */
  interface Hint {
    Digits convert(Digits bits, int base);
  }

  private Conversion() {}

  /**
   * Returns the first {@code count} digits of x.
   *
   * @throws CommandException if the hint is wrong
   */
  static Digits provenDigits(Digits bits, int base, int count, Hint hint) {
    Digits digits = hinted(bits, base, count, hint);
    BigInteger prime = BigInteger.probablePrime(PRIME_BITS, new SecureRandom());
    BigInteger scaled = Products.multiply(integer(bits), Products.power(base, count));
    if (!residue(digits, base, prime).equals(scaled.shiftRight(bits.length()).mod(prime))) {
      throw wrong(base);
    }
    return digits;
  }

  /** Returns the integer that the bits spell. */
  static BigInteger integer(Digits bits) {
    return new BigInteger(1, bits.toBytes()).shiftRight(-bits.length() & 7);
  }

  /** x·b^count is a multiple of 2^−|bits|, so log₂ b^count zeros make its digits certain. */
  private static Digits hinted(Digits bits, int base, int count, Hint hint) {
    for (int padding = FIRST_PADDING; ; padding *= 2) {
      Digits zeros = Digits.fromBytes(2, new byte[padding / Byte.SIZE], padding);
      Digits digits = hint.convert(Digits.concat(2, List.of(bits, zeros)), base);
      if (digits.length() >= count) {
        return digits.slice(0, count);
      }
      if (padding > (long) count * BigInteger.valueOf(base).bitLength()) {
        throw wrong(base);
      }
    }
  }

  private static BigInteger residue(Digits digits, int base, BigInteger prime) {
    BigInteger residue = BigInteger.ZERO;
    long limit = Long.MAX_VALUE / base;
    for (int i = 0; i < digits.length(); ) {
      long word = 0;
      long scale = 1;
      for (; i < digits.length() && scale <= limit; i++) {
        int digit = digits.digitAt(i);
        if (digit >= base) {
          throw wrong(base);
        }
        word = word * base + digit;
        scale *= base;
      }
      residue = residue.multiply(BigInteger.valueOf(scale)).add(BigInteger.valueOf(word));
      residue = residue.mod(prime);
    }
    return residue;
  }

  private static CommandException wrong(int base) {
    return new CommandException(
        "this program's conversion to base " + base + " failed its proof, so nothing is verified");
  }
}
