package org.absnormal.stream;

import org.absnormal.Digits;
import org.absnormal.conversion.Conversion;
import org.absnormal.conversion.Run;
import org.jspecify.annotations.Nullable;

/**
 * The number in one base: its digits so far, and the converter that continues them. The converter
 * is the larger by far, and can be dropped alone; the next one starts from the first bit again.
 */
final class Expansion {
  private final int base;
  private DigitLog digits;
  private @Nullable Conversion conversion;

  // How far the converter is.
  private long bits;
  private long produced;

  Expansion(int base) {
    this.base = base;
    this.digits = new DigitLog(base);
  }

  DigitLog digits() {
    return digits;
  }

  /** Returns the bits that the converter has read. */
  long position() {
    return bits;
  }

  /** Estimates the heap that this takes while it is not converting. */
  long heap() {
    return digits.bytes() + (conversion == null ? 0 : Footprint.converter(bits));
  }

  /** Converts the next bits. After a failure the converter must be dropped. */
  void read(Digits run) {
    if (conversion == null) {
      conversion = new Conversion(base);
    }
    Digits certain = conversion.read(Run.of(run)).output().takeCertain();
    int known = (int) Math.min(certain.length(), digits.length() - produced);
    bits += run.length();
    produced += certain.length();
    digits.append(certain.slice(known, certain.length()), bits);
  }

  void dropConverter() {
    conversion = null;
    bits = 0;
    produced = 0;
  }

  /** Cursors that are reading the digits just now keep them until they have their run. */
  void dropAll() {
    dropConverter();
    digits = new DigitLog(base);
  }
}
