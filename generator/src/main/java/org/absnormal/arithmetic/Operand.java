package org.absnormal.arithmetic;

/**
 * The words of a factor that matter to a product. The zeros at its low end are left out: in an even
 * base they make up much of every power.
 */
record Operand(Natural number, int from, int to) {
  static Operand of(Natural number) {
    int from = 0;
    while (from < number.size && number.words[from] == 0) {
      from++;
    }
    return new Operand(number, from, number.size);
  }

  int length() {
    return to - from;
  }

  long bits() {
    return 64L * length();
  }

  /** Returns some of the operand's bits, counted from its lowest word. */
  Natural slice(long start, long end) {
    return number.slice(64L * from + start, 64L * from + end);
  }

  /** Keeps at most this many words, the lowest. */
  Operand limit(int length) {
    return length < length() ? new Operand(number, from, from + length) : this;
  }
}
