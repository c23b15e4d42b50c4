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

  /** Returns the most digits of a base that fit a word, rounded down to a power of two. */
  static int wordDigits(int base) {
    return Integer.highestOneBit(64 / (32 - Integer.numberOfLeadingZeros(base - 1)));
  }

  /** Returns {@code count} digits from an index as one number, given the powers of their base. */
  default Natural natural(int from, int count, Powers powers) {
    if (count <= wordDigits(base())) {
      return Natural.of(value(from, count));
    }
    if (base() == 2 && count % 64 == 0) {
      long[] words = new long[count / 64];
      for (int i = 0; i < words.length; i++) {
        words[words.length - 1 - i] = value(from + 64 * i, 64);
      }
      return new Natural(words);
    }
    int low = Integer.highestOneBit(count - 1);
    Natural high = natural(from, count - low, powers);
    return powers.get(low).times(high).plus(natural(from + count - low, low, powers));
  }
}
