package org.absnormal.cli.source;

import org.absnormal.NormalNumber;

/** Lengths across bases, for planning and for labels. No digit depends on them. */
public final class Lengths {
  private Lengths() {}

  /** Returns how many digits of one base hold as much as so many of another. Endless stays so. */
  public static long convert(long length, int base, int toBase) {
    return length == NormalNumber.ENDLESS
        ? length
        : (long) Math.ceil((double) length * log2(base) / log2(toBase));
  }

  /** Returns how many whole bits so many digits hold. */
  public static long bitsIn(long length, int base) {
    return (long) ((double) length * log2(base));
  }

  /** Is exact for the powers of 2, where a quotient of logarithms need not be. */
  private static double log2(int base) {
    return Integer.bitCount(base) == 1
        ? Integer.numberOfTrailingZeros(base)
        : Math.log(base) / Math.log(2);
  }
}
