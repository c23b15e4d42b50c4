package org.absnormal.analysis.verify.expansion;

import java.util.Arrays;
import org.absnormal.Digits;

/** Reads digits in base b out of words, which are digits in a power of b. */
final class Words {
  private final Digits words;
  private final int width;

  /** The digits of each possible word, in order. */
  private final byte[] spellings;

  Words(Digits words, int base) {
    this.words = words;
    width = Family.digitsIn(words.base(), base);
    spellings = new byte[words.base() * width];
    for (int word = 1; word < words.base(); word++) {
      // A word is a shorter one, without its leading 0, and then one more digit.
      System.arraycopy(spellings, word / base * width + 1, spellings, word * width, width - 1);
      spellings[word * width + width - 1] = (byte) (word % base);
    }
  }

  /** Returns the digits from one index up to another. */
  byte[] digits(int from, int to) {
    int first = from / width;
    int count = (to + width - 1) / width - first;
    byte[] digits = new byte[count * width];
    for (int i = 0; i < count; i++) {
      System.arraycopy(spellings, words.digitAt(first + i) * width, digits, i * width, width);
    }
    return Arrays.copyOfRange(digits, from - first * width, to - first * width);
  }
}
