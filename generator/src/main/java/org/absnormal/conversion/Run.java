package org.absnormal.conversion;

import org.absnormal.Digits;
import org.absnormal.arithmetic.Natural;
import org.absnormal.arithmetic.Powers;
import org.absnormal.work.Halt;
import org.jspecify.annotations.Nullable;

/** Consecutive digits of an input. A source may reuse its run once the signal has been handled. */
public interface Run {
  int base();

  int length();

  /** Returns {@code count} digits from an index as one unsigned number, which must fit a word. */
  long value(int from, int count);

  /** Returns the whole input of which this is a run, if it is binary and its source keeps it. */
  default @Nullable Tape tape() {
    return null;
  }

  static Run of(Digits digits) {
    return new DigitsRun(digits);
  }

  /** Returns {@code count} digits from an index as one number, given the powers of their base. */
  default Natural natural(int from, int count, Powers powers) {
    if (base() == 2) {
      long[] words = new long[count / 64 + 1];
      for (int i = 0; i < count / 64; i++) {
        words[i] = value(from + count - 64 * (i + 1), 64);
      }
      words[count / 64] = count % 64 == 0 ? 0 : value(from, count % 64);
      return new Natural(words);
    }
    return natural(from, count, Grid.wordDigits(base()), powers);
  }

  private Natural natural(int from, int count, int wordDigits, Powers powers) {
    // Up to here, Horner's rule beats dividing the work.
    if (count <= 16 * wordDigits) {
      long scale = powers.get(wordDigits).value().bitsAt(0);
      int head = count % wordDigits;
      long[] words = new long[count / wordDigits + 1];
      words[0] = value(from, head);
      for (int used = 1, i = from + head; i < from + count; used++, i += wordDigits) {
        words[used] = Natural.multiplyInPlace(words, 0, used, scale, value(i, wordDigits));
      }
      return new Natural(words);
    }
    Halt.check();
    int low = wordDigits * Integer.highestOneBit((count - 1) / wordDigits);
    Natural high = natural(from, count - low, wordDigits, powers);
    return powers.get(low).times(high).plus(natural(from + count - low, low, wordDigits, powers));
  }
}
