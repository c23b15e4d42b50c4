package org.absnormal.conversion;

import java.math.BigInteger;
import org.absnormal.arithmetic.Logarithms;

/**
 * Converts a fraction on line. The digits y read so far stand for the interval [y], and an output
 * digit is certain once [y] lies within its cell.
 */
public sealed interface Converter permits Regrouping, LadderConverter {
  static Converter between(int from, int to) {
    return Logarithms.root(from) == Logarithms.root(to)
        ? new Regrouping(from, to)
        : new LadderConverter(from, to);
  }

  /** Reads more input. The output then holds the digits that this made certain. */
  void read(Run run);

  /** Returns the number of digits read. */
  long position();

  DigitBuffer output();

  /** Encloses [y] to within about 2^−precision; exactly, if the precision exceeds its length. */
  Span span(long precision);

  /**
   * Where a binary [y] lies, measured in the cell of all output digits, pending ones included. It
   * starts at offset/2^scale, under 2, and is width/2^scale wide. Each is short by at most slack.
   */
  record Span(BigInteger offset, BigInteger width, int scale, int slack) {
    /** Returns l + halves·(r − l)/2 from below, in units of 2^−(scale+1). */
    public BigInteger point(int halves) {
      return offset.shiftLeft(1).add(width.multiply(BigInteger.valueOf(halves)));
    }

    /** Bounds how many of those units the {@link #point} is short by. */
    public BigInteger shortfall(int halves) {
      return BigInteger.valueOf(slack * (2L + halves));
    }
  }
}
