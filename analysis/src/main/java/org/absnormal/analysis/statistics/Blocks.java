package org.absnormal.analysis.statistics;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.absnormal.Digits;
import org.absnormal.analysis.work.Job;

/**
 * One pass over the overlapping blocks of one length, as numbers, a batch at a time. A block starts
 * at each digit, and goes on with zeros beyond the last.
 *
 * <p>It reads the digits' bytes, which is several times faster than asking for each digit.
 */
final class Blocks {
  /** The most bits in a block, so that a long holds it from any place in its first byte. */
  static final int MOST_BITS = 57;

  /** A multiple of 8 that keeps a batch in the nearest cache. */
  private static final int BATCH = 1024;

  /** The batch, which {@link #next} overwrites. */
  final long[] values = new long[BATCH];

  private final Digits digits;
  private final int end;
  private final int length;
  private final Job job;
  private int at;

  /** Takes the blocks of so many digits, among those before {@code end}. */
  Blocks(Digits digits, int end, int length, Job job) {
    this.digits = digits;
    this.end = end;
    this.length = length;
    this.job = job;
  }

  /** Returns how many different blocks there can be. */
  static long count(int base, int length) {
    return length == 0 ? 1 : base * count(base, length - 1);
  }

  /** Fills {@link #values} and returns with how many, which is 0 at the end. */
  int next() {
    job.check();
    int count = Math.min(BATCH, end - at);
    Digits part = digits.slice(at, at + Math.min(count + length, end - at));
    if (digits.base() == 2) {
      cut(Arrays.copyOf(part.toBytes(), count / Byte.SIZE + 2 * Long.BYTES), count);
    } else if (digits.base() <= 256) {
      roll(Arrays.copyOf(part.toBytes(), count + length), count);
    } else {
      gather(part, count);
    }
    at += count;
    return count;
  }

  private void cut(byte[] bits, int count) {
    ByteBuffer words = ByteBuffer.wrap(bits);
    int unused = Long.SIZE - length;
    for (int i = 0; i < count; i += Byte.SIZE) {
      long word = words.getLong(i / Byte.SIZE);
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        values[i + bit] = word << bit >>> unused;
      }
    }
  }

  private void roll(byte[] bytes, int count) {
    long base = digits.base();
    long overflow = count(digits.base(), length);
    long block = 0;
    for (int i = 0; i < length; i++) {
      block = block * base + (bytes[i] & 0xff);
    }
    for (int i = 0; i < count; i++) {
      values[i] = block;
      block = block * base + ((bytes[i + length] & 0xff) - (bytes[i] & 0xff) * overflow);
    }
  }

  /** In a large base a block has only a few digits. */
  private void gather(Digits part, int count) {
    for (int i = 0; i < count; i++) {
      long block = 0;
      for (int j = i; j < i + length; j++) {
        block = block * part.base() + (j < part.length() ? part.digitAt(j) : 0);
      }
      values[i] = block;
    }
  }
}
