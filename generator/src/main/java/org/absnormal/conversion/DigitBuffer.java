package org.absnormal.conversion;

import java.util.Arrays;
import org.absnormal.Digits;

/**
 * The output of a conversion: the digits that the last run made certain, then those still pending.
 * Together they never exceed the input's left end, so a correction is always a carry.
 */
public final class DigitBuffer {
  /** A longer array is dropped after use. That is so common that the JIT plans for it at once. */
  private static final int SMALL = 1 << 8;

  private final int base;
  private char[] digits = new char[64];
  private int certain;
  private int length;

  /** The digits emitted before {@code digits[0]}. */
  private long emitted;

  /** Up to here, the pending digits after the first are known to be b − 1. */
  private int scanned;

  /** Counts the changes to the real number at which the pending digits would carry. */
  private long boundary;

  DigitBuffer(int base) {
    this.base = base;
  }

  /** Returns the array that holds the digits, for reading until the next run. */
  public char[] array() {
    return digits;
  }

  /** Returns how many digits at the start of the array are certain. */
  public int certain() {
    return certain;
  }

  /** Returns how many digits in the array are certain or pending. */
  public int length() {
    return length;
  }

  /** Removes the certain digits, and returns them. */
  public Digits takeCertain() {
    Digits taken = Digits.fromBytes(base, certainBytes(), certain);
    dropCertain();
    return taken;
  }

  /** Lays the certain digits out as {@link Digits#toBytes} does. */
  private byte[] certainBytes() {
    int width = base == 2 ? 1 : base <= 256 ? 8 : 16;
    byte[] bytes = new byte[Math.toIntExact(((long) certain * width + 7) / 8)];
    if (width == 1) {
      for (int i = 0, bits = 0; i < certain; i++) {
        bits = bits << 1 | digits[i];
        bytes[i >>> 3] = (byte) (bits << (~i & 7));
      }
    } else if (width == 8) {
      for (int i = 0; i < certain; i++) {
        bytes[i] = (byte) digits[i];
      }
    } else {
      for (int i = 0; i < certain; i++) {
        bytes[2 * i] = (byte) (digits[i] >>> 8);
        bytes[2 * i + 1] = (byte) digits[i];
      }
    }
    return bytes;
  }

  /** Drops the certain digits, and the memory that a long run needed. */
  public void dropCertain() {
    if (certain == 0) {
      return;
    }
    length -= certain;
    if (digits.length > SMALL) {
      digits = Arrays.copyOfRange(digits, certain, certain + length + 64);
    } else if (length > 1) {
      System.arraycopy(digits, certain, digits, 0, length);
    } else {
      // The usual case, with one pending digit or none.
      digits[0] = digits[certain - 1 + length];
    }
    emitted += certain;
    scanned -= certain;
    certain = 0;
  }

  /** Returns how many digits there have been, pending ones included. */
  long depth() {
    return emitted + length;
  }

  long boundary() {
    return boundary;
  }

  void append(int digit) {
    int index = reserve(1);
    digits[index] = (char) digit;
  }

  /** Adds room for digits, which the caller must write, and returns the index of the first. */
  int reserve(int count) {
    int start = length;
    makeRoom(count);
    length += count;
    return start;
  }

  /** Grows the array once for this many digits, which may then come a few at a time. */
  void makeRoom(int count) {
    if (count > digits.length - length) {
      digits = Arrays.copyOf(digits, Math.max(Math.addExact(length, count), length + length / 2));
    }
  }

  /** Adds 1 to the last digit. The carry stops short of the certain ones, as they are right. */
  void carry() {
    int i = length - 1;
    while (digits[i] == base - 1) {
      digits[i--] = 0;
    }
    if (i < certain) {
      throw new IllegalStateException("a carry reached a certain digit");
    }
    digits[i]++;
    if (i < scanned) {
      scanned = certain;
      boundary++;
    }
  }

  /**
   * Certifies the digits that one more carry would leave alone, and returns whether any others
   * remain. Those are a digit under b − 1 and all the b − 1s after it.
   */
  boolean certifyBeforeCarry() {
    int end = length;
    while (end > scanned && digits[end - 1] == base - 1) {
      end--;
    }
    if (end > scanned) {
      certain = end - 1;
      boundary++;
    } else if (scanned == certain) {
      certain = length;
    }
    scanned = length;
    return certain < length;
  }

  void certifyAll() {
    certain = length;
    scanned = length;
  }
}
