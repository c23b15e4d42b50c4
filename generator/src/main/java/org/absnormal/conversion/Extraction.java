package org.absnormal.conversion;

import org.absnormal.arithmetic.Factor;
import org.absnormal.arithmetic.Logarithms;
import org.absnormal.arithmetic.Natural;
import org.absnormal.arithmetic.Powers;
import org.absnormal.work.Halt;
import org.absnormal.work.Seam;

/**
 * Writes many digits of a binary fraction at once, by divide and conquer: the first half from its
 * top bits, the second from frac(fraction·b^half). That takes one middle product, and no division.
 */
final class Extraction {
  /** Bits up to which multiplying by one word after another is faster than dividing the work. */
  private static final int DIRECT_BITS = 2112;

  /** A power is kept if it is this many times shorter than the output, or no longer than SHORT. */
  private static final int POWER_REUSES = 8;

  /** The same for its transforms, which are ten times its size. */
  private static final int TRANSFORM_REUSES = 128;

  /** Bits in a power whose memory hardly counts. Its transforms are kept after a few uses. */
  private static final int SHORT = 1 << 16;

  private final int base;
  private final double digitBits;
  private final double digitsPerInput;
  private final Powers powers;
  private final DigitBuffer output;

  /** b^0, b^1 and so on, while b times the power stays under 2^63. */
  private final long[] wordPowers;

  /** Just over 2^63 / b, so that a product's high word divides any of those powers by b. */
  private final long inverse;

  Extraction(int from, int to, DigitBuffer output) {
    this.base = to;
    this.digitBits = Logarithms.log2(to);
    this.digitsPerInput = Math.log(from) / Math.log(to);
    this.powers = new Powers(to);
    this.output = output;
    this.wordPowers = new long[(int) (62 / digitBits)];
    for (int i = 0; i < wordPowers.length; i++) {
      wordPowers[i] = i == 0 ? 1 : wordPowers[i - 1] * to;
    }
    this.inverse = Long.MAX_VALUE / to + 1;
  }

  /** Returns a count t with b^t < a^k, which is the largest or one less. */
  long digitsFor(long inputDigits) {
    return (long) (inputDigits * digitsPerInput * (1 - 0x1p-48));
  }

  /** Lets the powers and their transforms take a share of the memory of this many digits. */
  void expect(long depth) {
    long bits = (long) (depth * digitBits);
    powers.keepPowersUpTo(Math.max(SHORT, bits / POWER_REUSES));
    powers.keepTransformsUpTo(Math.max(Math.min(SHORT, bits / 16), bits / TRANSFORM_REUSES));
  }

  Factor power(long exponent) {
    return powers.get(exponent);
  }

  Natural singlePower(long exponent) {
    return powers.single(exponent);
  }

  /** Returns the bits that so many digits need: whole words, and one to spare. */
  long precisionFor(long count) {
    return ((long) (count * digitBits) / 64 + 2) * 64;
  }

  /**
   * Appends digits of a value under 2, from below, and returns roughly the fraction left over.
   *
   * @param value in units of 2^−{@link #precisionFor}(count); its whole part is carried
   * @param inputDigits the length of the block of the {@link Grid} that makes about that many
   */
  double append(Natural value, int count, long inputDigits) {
    long precision = precisionFor(count);
    if (value.bitLength() > precision) {
      output.carry();
    }
    int half = (int) Math.min(count, digitsFor(inputDigits / 2));
    if (precision <= DIRECT_BITS) {
      return Seam.get(() -> appendDirectly(value.toWords((int) (precision / 64)), count));
    }
    if (precision > SHORT) {
      Halt.check();
    }
    long lowPrecision = precisionFor(count - half);
    Natural high = value.slice(precision - precisionFor(half), precision);
    double leftOver = Seam.get(() -> append(high, half, inputDigits / 2));
    Natural low = power(half).slice(value, precision - lowPrecision, precision);
    return Seam.get(
        () -> append(Window.near(low, lowPrecision, leftOver), count - half, inputDigits / 2));
  }

  private double appendDirectly(long[] fraction, int count) {
    int index = output.reserve(count);
    char[] digits = output.array();
    for (int left = count; left > 0; ) {
      int step = Math.min(left, wordPowers.length - 1);
      int spent = fraction.length - (int) (precisionFor(left) / 64);
      long word = Natural.multiplyInPlace(fraction, spent, fraction.length, wordPowers[step], 0);
      for (int i = index + step; i > index; i--) {
        long quotient = Math.multiplyHigh(2 * word, inverse);
        digits[i - 1] = (char) (word - quotient * base);
        word = quotient;
      }
      index += step;
      left -= step;
    }
    return (fraction[fraction.length - 1] >>> 32) * 0x1p-32;
  }
}
