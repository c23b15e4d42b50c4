package org.absnormal.conversion;

import org.absnormal.Digits;
import org.absnormal.arithmetic.Natural;
import org.absnormal.arithmetic.Powers;

/** Consecutive digits of an input. A source may reuse its run once the signal has been handled. */
public interface Run {
  int base();

  int length();

  /** Returns {@code count} digits from an index as one unsigned number, which must fit a word. */
  long value(int from, int count);

  static Run of(Digits digits) {
    return new Run() {
      @Override
      public int base() {
        return digits.base();
      }

      @Override
      public int length() {
        return digits.length();
      }

      @Override
      public long value(int from, int count) {
        long value = 0;
        for (int i = from; i < from + count; i++) {
          value = value * digits.base() + digits.digitAt(i);
        }
        return value;
      }
    };
  }

  /** Returns {@code count} digits from an index as one number, given the powers of their base. */
  default Natural natural(int from, int count, Powers powers) {
    if (base() == 2) {
      long[] words = new long[(count + 63) / 64];
      for (int i = 0; i < words.length; i++) {
        int length = Math.min(64, count - 64 * i);
        words[i] = value(from + count - 64 * i - length, length);
      }
      return new Natural(words);
    }
    return natural(from, count, Grid.wordDigits(base()), powers);
  }

  private Natural natural(int from, int count, int wordDigits, Powers powers) {
    if (count <= wordDigits) {
      return Natural.of(value(from, count));
    }
    int low = wordDigits * Integer.highestOneBit((count - 1) / wordDigits);
    Natural high = natural(from, count - low, wordDigits, powers);
    return powers.get(low).times(high).plus(natural(from + count - low, low, wordDigits, powers));
  }
}
