package org.absnormal.conversion;

import org.absnormal.Digits;

/** {@link Digits} as a run, read straight from their bytes. */
final class DigitsRun implements Run {
  private final int base;
  private final int length;
  private final byte[] bytes;

  DigitsRun(Digits digits) {
    this.base = digits.base();
    this.length = digits.length();
    this.bytes = digits.toBytes();
  }

  @Override
  public int base() {
    return base;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public long value(int from, int count) {
    if (base == 2) {
      return bits(from, count);
    }
    long value = 0;
    if (base <= 256) {
      for (int i = from; i < from + count; i++) {
        value = value * base + (bytes[i] & 0xff);
      }
    } else {
      for (int i = from; i < from + count; i++) {
        value = value * base + ((bytes[2 * i] & 0xff) << 8 | (bytes[2 * i + 1] & 0xff));
      }
    }
    return value;
  }

  private long bits(int from, int count) {
    int end = from + count;
    long value = 0;
    for (int i = from >> 3; i < end >> 3; i++) {
      value = value << 8 | (bytes[i] & 0xff);
    }
    int rest = end & 7;
    if (rest > 0) {
      value = value << rest | (bytes[end >> 3] & 0xff) >> (8 - rest);
    }
    return count == Long.SIZE ? value : value & ((1L << count) - 1);
  }
}
