package org.absnormal.analysis.input.reading;

import java.util.Arrays;
import org.absnormal.Digits;

/** Collects digits until they make a run. */
public final class RunBuffer {
  private final int base;
  private final int bytesEach;
  private byte[] bytes = new byte[1024];
  private int size;

  public RunBuffer(int base) {
    this.base = base;
    this.bytesEach = base > 256 ? 2 : 1;
  }

  /** Adds a digit, which must be below the base. */
  public void add(int digit) {
    if (size == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * size);
    }
    if (bytesEach == 2) {
      bytes[size++] = (byte) (digit >>> 8);
    }
    bytes[size++] = (byte) digit;
  }

  public boolean isFull() {
    return size >= DigitReader.RUN * bytesEach;
  }

  /** Returns what has been added, and starts afresh. */
  public Digits take() {
    Digits run = Digits.fromBytes(base, base == 2 ? packed() : bytes, size / bytesEach);
    size = 0;
    return run;
  }

  private byte[] packed() {
    byte[] packed = new byte[(size + 7) / 8];
    for (int i = 0; i < size; i++) {
      packed[i >>> 3] |= (byte) (bytes[i] << (~i & 7));
    }
    return packed;
  }
}
