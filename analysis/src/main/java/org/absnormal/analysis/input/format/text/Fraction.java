package org.absnormal.analysis.input.format.text;

import org.absnormal.Digits;
import org.absnormal.analysis.input.reading.RunBuffer;

/** Collects the digits that stand after the point once an exponent has moved it. */
final class Fraction {
  private static final int HEX_BITS = 4;

  private final RunBuffer run;

  /** How far a power of 2 moves the point within a hexadecimal digit. */
  private final int bits;

  private int toDrop;
  private int previous = -1;

  /** Starts with the zeros and the digits of the integer part that the point has moved past. */
  Fraction(int base, int[] whole, Exponent exponent) {
    int each = exponent.isBinary() && base == 16 ? HEX_BITS : 1;
    int places = Math.floorDiv(exponent.power(), each);
    this.run = new RunBuffer(base);
    this.bits = Math.floorMod(exponent.power(), each);
    for (int i = whole.length + places; i < whole.length; i++) {
      add(i < 0 ? 0 : whole[i]);
    }
    this.toDrop = Math.max(0, places);
  }

  void add(int digit) {
    if (toDrop > 0) {
      toDrop--;
    } else if (bits == 0) {
      run.add(digit);
    } else {
      // The bits left over at the end make no whole digit, and are never added.
      if (previous >= 0) {
        run.add((previous << bits | digit >> (HEX_BITS - bits)) & 15);
      }
      previous = digit;
    }
  }

  boolean isFull() {
    return run.isFull();
  }

  Digits take() {
    return run.take();
  }
}
