package org.absnormal.analysis.input;

import java.util.Arrays;
import java.util.regex.Pattern;

/** Tells the lines of a header or a footer from lines of digits that have a fault. */
final class Prose {
  /** Dates, counts and version numbers have fewer digits than this. */
  static final int MANY_DIGITS = 12;

  private static final int LONG_STRETCH = 20;
  private static final Pattern LABEL = Pattern.compile("[ #]*\\p{L}[\\p{L}\\d -]{1,30}: ");
  private static final Pattern WORD = Pattern.compile("\\p{L}{3}");

  private Prose() {}

  /** Returns whether a line consists mainly of digits, and has at least so many. */
  static boolean isMainlyDigits(Line line, Notation notation, int least) {
    String text = line.text();
    if (notation.swallowsWords()) {
      return hasWord(line) ? hasStretch(line, notation) : decimals(text) >= least;
    }
    long digits = text.chars().filter(c -> isDigit(c, notation)).count();
    long visible = text.chars().filter(c -> c != ' ' && c != ',').count();
    return digits >= least && 10 * digits >= 7 * visible && !LABEL.matcher(text).lookingAt();
  }

  /** Returns whether a line holds a stretch of digits too long for a date or a count. */
  static boolean hasStretch(Line line, Notation notation) {
    int stretch = 0;
    for (String word : line.text().split(" ", -1)) {
      // Where letters are digits, only a word with a numeral in it carries a stretch on.
      stretch = notation.swallowsWords() && decimals(word) == 0 ? 0 : stretch;
      for (int i = 0; i < word.length(); i++) {
        stretch = isDigit(word.charAt(i), notation) ? stretch + 1 : 0;
        if (stretch == LONG_STRETCH) {
          return true;
        }
      }
    }
    return false;
  }

  static boolean hasWord(Line line) {
    return WORD.matcher(line.text()).find();
  }

  /** Returns whether a line is a mere rule, such as a row of dashes. */
  static boolean isRule(Line line) {
    return line.text()
        .chars()
        .noneMatch(c -> Character.isLetterOrDigit(c) || Character.isISOControl(c));
  }

  static boolean startsWithDigit(Line line) {
    return Character.isDigit(line.text().stripLeading().charAt(0));
  }

  /** Returns whether a line ends in digits that no label explains, as "Length: 1000" does. */
  static boolean endsWithDigits(Line line) {
    String text = line.text().stripTrailing();
    return Character.isDigit(text.charAt(text.length() - 1)) && !LABEL.matcher(text).lookingAt();
  }

  /**
   * Returns whether a row of valid digits reads as words: letters alone, in groups of several
   * sizes. Groups of digits have one size, except for a line's last.
   */
  static boolean spellsWords(Row row, Notation notation) {
    if (!notation.swallowsWords() || row.groups() < 3) {
      return false;
    }
    return Arrays.stream(row.words(), 0, row.groups() - 1)
            .filter(word -> decimals(word) == 0)
            .map(String::length)
            .distinct()
            .count()
        > 1;
  }

  private static boolean isDigit(int c, Notation notation) {
    return notation.resembles((char) c) || Character.isDigit(c);
  }

  private static long decimals(String text) {
    return text.chars().filter(Character::isDigit).count();
  }
}
