package org.absnormal.analysis.input;

/**
 * How digits are written.
 *
 * @param spelled whether each digit is a decimal number with spaces around it, not one character
 */
record Notation(int base, boolean spelled) {
  static Notation of(int base) {
    return new Notation(base, base > Character.MAX_RADIX);
  }

  /**
   * Returns whether a character looks like part of a digit. A 7 among bits does: it makes its line
   * a faulty line of digits, and not prose to pass over.
   */
  boolean resembles(char c) {
    return valueOf(c) < (spelled ? 10 : Math.max(10, base));
  }

  /** Returns whether most words of prose would be valid digits too. */
  boolean swallowsWords() {
    return !spelled && base > 16;
  }

  /** Returns a character's value, or a number above every base. */
  static int valueOf(char c) {
    if (c >= '0' && c <= '9') {
      return c - '0';
    }
    int lower = c | ('a' - 'A');
    return lower >= 'a' && lower <= 'z' ? lower - 'a' + 10 : Integer.MAX_VALUE;
  }
}
