package org.absnormal.gambler.balanced;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An array of ints that takes two bytes for each while all are small. z's time goes into reading
 * these at random, and only a lopsided prefix makes any of them large.
 */
final class Table {
  private short[] low = new short[1];

  /** What each value has beyond its low half, in units of 2^16, or null if none has anything. */
  private short @Nullable [] high;

  int size() {
    return low.length;
  }

  int get(int index) {
    return high == null ? low[index] : low[index] + (high[index] << Short.SIZE);
  }

  /** Sets a value, which must be within the size last given to {@link #allow}. */
  void set(int index, int value) {
    low[index] = (short) value;
    if (high != null) {
      high[index] = (short) ((value - (short) value) >> Short.SIZE);
    }
  }

  /** Adds zeros at the end. */
  void grow(int size) {
    low = Arrays.copyOf(low, size);
    high = high == null ? null : Arrays.copyOf(high, size);
  }

  /** Provides for values up to this size, which all those in the table must be within. */
  void allow(long size) {
    if (size <= Short.MAX_VALUE) {
      high = null;
    } else if (high == null) {
      high = new short[low.length];
    }
  }
}
