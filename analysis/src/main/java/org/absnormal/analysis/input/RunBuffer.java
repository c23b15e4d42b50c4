package org.absnormal.analysis.input;

import java.util.Arrays;
import org.absnormal.Digits;

/** Collects digits until they make a run. */
final class RunBuffer {
  private final int base;
  private int[] values = new int[1024];
  private int length;

  RunBuffer(int base) {
    this.base = base;
  }

  void add(int digit) {
    if (length == values.length) {
      values = Arrays.copyOf(values, 2 * length);
    }
    values[length++] = digit;
  }

  boolean isFull() {
    return length >= DigitReader.RUN;
  }

  /** Returns what has been added, and starts afresh. */
  Digits take() {
    Digits run = Digits.of(base, Arrays.copyOf(values, length));
    length = 0;
    return run;
  }
}
