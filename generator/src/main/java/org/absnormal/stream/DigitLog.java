package org.absnormal.stream;

import java.util.Arrays;
import org.absnormal.Digits;

/**
 * The certain digits of a base above 2, in ⌈log₂ b⌉ bits each. One thread appends, and any thread
 * may read what is there. It grows by pages, so it never needs its room twice.
 */
final class DigitLog {
  private static final int PAGE_WORDS = 512;

  private final int base;
  private final int width;
  private final int perWord;
  private final int digitBytes;
  private volatile long[][] pages = new long[0][];
  private int pageCount;
  private volatile long length;
  private volatile long bitsRead;

  DigitLog(int base) {
    this.base = base;
    this.width = Integer.SIZE - Integer.numberOfLeadingZeros(base - 1);
    this.perWord = Long.SIZE / width;
    this.digitBytes = base <= 256 ? 1 : 2;
  }

  long length() {
    return length;
  }

  /** Returns a number of bits whose certain digits are all here. */
  long bitsRead() {
    return bitsRead;
  }

  long bytes() {
    return (long) pageCount * PAGE_WORDS * Long.BYTES;
  }

  /** Adds the digits that are certain after so many bits. A failed call may be repeated. */
  void append(Digits digits, long bits) {
    long end = length + digits.length();
    reserve(end);
    long[][] all = pages;
    long word = length / perWord;
    int slot = (int) (length % perWord);
    for (int i = 0; i < digits.length(); word++, slot = 0) {
      long packed = 0;
      for (; slot < perWord && i < digits.length(); slot++) {
        packed |= (long) digits.digitAt(i++) << (slot * width);
      }
      all[(int) (word / PAGE_WORDS)][(int) (word % PAGE_WORDS)] |= packed;
    }
    length = end;
    bitsRead = Math.max(bitsRead, bits);
  }

  Digits slice(long from, long to) {
    byte[] bytes = new byte[Math.toIntExact((to - from) * digitBytes)];
    long[][] all = pages;
    long word = from / perWord;
    int slot = (int) (from % perWord);
    for (int i = 0; i < bytes.length; word++, slot = 0) {
      long packed = all[(int) (word / PAGE_WORDS)][(int) (word % PAGE_WORDS)];
      for (; slot < perWord && i < bytes.length; slot++) {
        int digit = (int) (packed >>> (slot * width)) & ((1 << width) - 1);
        if (digitBytes == 2) {
          bytes[i++] = (byte) (digit >>> 8);
        }
        bytes[i++] = (byte) digit;
      }
    }
    return Digits.fromBytes(base, bytes, (int) (to - from));
  }

  private void reserve(long digits) {
    while ((long) pageCount * PAGE_WORDS * perWord < digits) {
      if (pageCount == pages.length) {
        pages = Arrays.copyOf(pages, 2 * pageCount + 1);
      }
      pages[pageCount] = new long[PAGE_WORDS];
      pageCount++;
    }
  }
}
