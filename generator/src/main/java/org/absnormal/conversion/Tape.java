package org.absnormal.conversion;

import org.absnormal.arithmetic.Natural;

/** A binary input that its source keeps whole, so that conversions need no copies of their own. */
@FunctionalInterface
public interface Tape {
  /** Returns the 64 bits from a position on, of which only those already sent must be right. */
  long wordAt(long position);

  /** Returns the bits between two positions as one number. */
  default Natural natural(long start, long end) {
    int whole = Math.toIntExact((end - start) / 64);
    int rest = (int) (end - start) & 63;
    long[] words = new long[whole + 1];
    for (int i = 0; i < whole; i++) {
      words[i] = wordAt(end - 64L * (i + 1));
    }
    words[whole] = rest == 0 ? 0 : wordAt(start) >>> -rest;
    return new Natural(words);
  }
}
