package org.absnormal.analysis.input.format.text;

import java.util.regex.Pattern;
import org.absnormal.analysis.input.content.Line;

/**
 * How digits are written.
 *
 * @param spelled whether each digit is a decimal number with spaces around it, not one character
 * @param listed whether commas, semicolons and quotes part the digits, as spaces always do
 */
record Notation(int base, boolean spelled, boolean listed) {
  /** What NumPy and spreadsheets put after a digit that they hold as a float. */
  private static final Pattern AS_FLOAT =
      Pattern.compile("(?<=(?<![\\w.])[0-9])\\.0++(?:e\\+00)?+(?![\\w.])");

  private static final byte[] VALUES = new byte[128];

  static {
    for (char c = 0; c < VALUES.length; c++) {
      VALUES[c] = (byte) Character.digit(c, Character.MAX_RADIX);
    }
  }

  static Notation of(int base, boolean listed) {
    return new Notation(base, base > Character.MAX_RADIX, listed);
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

  /** Returns a line with spaces for all that parts its digits, each character in its place. */
  String spaced(Line line) {
    if (!listed) {
      return line.text();
    }
    String text =
        line.text().replace(',', ' ').replace(';', ' ').replace('"', ' ').replace('\'', ' ');
    return text.contains(".0")
        ? AS_FLOAT.matcher(text).replaceAll(zeros -> " ".repeat(zeros.group().length()))
        : text;
  }

  /** Returns a character's value, or a number above every base. */
  static int valueOf(char c) {
    return c < VALUES.length ? VALUES[c] & Integer.MAX_VALUE : Integer.MAX_VALUE;
  }
}
