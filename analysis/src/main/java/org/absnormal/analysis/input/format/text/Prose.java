package org.absnormal.analysis.input.format.text;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.absnormal.analysis.input.content.Line;

/** Tells the lines that may be set aside from those that may hold digits of the number. */
final class Prose {
  private static final Pattern LABEL = Pattern.compile("[ #]*\\p{L}[\\p{L}\\d ()-]{1,60}(?::| =) ");
  private static final Pattern WORD = Pattern.compile("\\p{L}{3}");
  private static final Pattern ONE_LONG_WORD =
      Pattern.compile(" *+(?=.*[0-9])[0-9a-zA-Z]{20,}+ *+");
  private static final Pattern NO_VALUE = Pattern.compile("(?i) *(?:#?n/?a|nan|null|none|\\?+) *");
  private static final Pattern TITLE = Pattern.compile("[\\p{L}_]+([0-9]{1,4})");
  private static final Pattern LAST_DECIMAL =
      Pattern.compile("(?<![\\w.,])[0-9]{1,2}(?:\\.|,(?=[0-9]{4}))([0-9][0-9a-f ]*+)\\W*+$");
  private static final Pattern LAST_NUMBER =
      Pattern.compile("(?<![^ :=])(?:(?=[a-f]*+[0-9])[0-9a-f]++ *+)++\\\\?$");

  /** So many digits at the end of a sentence are no count or year. */
  private static final int FEW = 5;

  private Prose() {}

  /** Returns whether a row is no line of digits, whatever the body's shape. */
  static boolean is(Row row, Notation notation) {
    return !row.isClean() || row.isStatement() || spellsWords(row, notation);
  }

  /** Returns whether a line of prose is more likely a line of the body with a fault in it. */
  static boolean isDamaged(Row row, Shape shape, Notation notation) {
    Line line = row.line();
    if (row.isClean() || row.mark() != null || row.isBlank() || isTitles(row)) {
      return false;
    }
    int numerals = line.numerals();
    boolean usualCount = numerals > 0 && Math.abs(row.count() - shape.width()) <= 1;
    // Among short lines, a faulty one is known only by having about their digits.
    if (shape.width() < Shape.MANY && numerals <= Row.STATEMENT) {
      return usualCount && (!hasWord(line) || isMainlyDigits(row, notation, 1));
    }
    return isMainlyDigits(row, notation, Shape.MANY)
        || ONE_LONG_WORD.matcher(line.text()).matches()
        || (line.isContinuation() && numerals > 0);
  }

  /** Returns whether the last line of a header may hold the first digits. */
  static boolean leadsIntoDigits(Row row, boolean adjacent, Shape shape, Notation notation) {
    String text = row.text().stripTrailing();
    if (row.line().isComment() || isTitles(row) || text.length() > 1000) {
      return text.length() > 1000 && hasStretch(row, notation);
    }
    boolean labelled = LABEL.matcher(text).lookingAt();
    boolean bare = adjacent && !labelled;
    Matcher decimal = LAST_DECIMAL.matcher(text);
    if (decimal.find()) {
      int places = decimal.group(1).replace(" ", "").length();
      // A statistic does not go on one digit to a line.
      boolean statistic =
          shape.width() <= 2 && shape.rows() >= Shape.MANY && places > shape.width();
      return !statistic && places >= (bare ? 2 : labelled ? FEW : 3);
    }
    Matcher number = LAST_NUMBER.matcher(text);
    String last = number.find() ? number.group().replaceAll("[ \\\\]", "") : "";
    boolean fits = last.length() == shape.width() || last.length() == shape.group();
    boolean joins = last.length() >= FEW ? fits : adjacent && last.length() == shape.width();
    boolean unexplained = bare && last.length() >= FEW - 1 && !last.matches("1[5-9]..|20..");
    return last.length() >= Shape.MANY
        || ((joins || unexplained) && !last.endsWith("000"))
        || (bare && !last.isEmpty() && shape.isAsLong(row))
        || touchesDigits(row, adjacent, shape, notation);
  }

  static boolean endsInDigits(Row row) {
    String text = row.text().stripTrailing();
    return Character.isDigit(text.charAt(text.length() - 1));
  }

  /** Returns whether a line has digits or control characters, and no word to explain them. */
  static boolean isWordless(Row row) {
    return !row.isStatement()
        && !hasWord(row.line())
        && row.text().chars().anyMatch(c -> Character.isDigit(c) || c < ' ');
  }

  /** Returns whether the first line of a footer may hold the last digits. */
  static boolean trailsDigits(Row row, boolean adjacent, Shape shape, Notation notation) {
    String text = row.text().strip();
    boolean atAnEnd =
        Character.isDigit(text.charAt(0))
            || (Character.isDigit(text.charAt(text.length() - 1))
                && !LABEL.matcher(text).lookingAt());
    return !row.isStatement()
        && ((adjacent && atAnEnd) || touchesDigits(row, adjacent, shape, notation));
  }

  /**
   * Returns whether a row of valid digits reads as words: letters alone, in groups of several
   * sizes. Groups of digits have one size, except for a line's last.
   */
  static boolean spellsWords(Row row, Notation notation) {
    if (!notation.swallowsWords() || !row.isClean() || row.groups() < 3) {
      return false;
    }
    return Arrays.stream(row.words(), 0, row.groups() - 1)
            .filter(word -> numerals(word) == 0)
            .map(String::length)
            .distinct()
            .count()
        > 1;
  }

  /** Returns whether a line consists mainly of digits, and has at least so many. */
  static boolean isMainlyDigits(Row row, Notation notation, int least) {
    String text = row.text();
    if (notation.swallowsWords()) {
      return hasWord(row.line()) ? hasStretch(row, notation) : numerals(text) >= least;
    }
    long digits = text.chars().filter(c -> isDigit(c, notation)).count();
    long visible = text.chars().filter(c -> c != ' ' && c != ',').count();
    return digits >= least && 10 * digits >= 7 * visible && !LABEL.matcher(text).lookingAt();
  }

  /** A line right beside the body gets less benefit of the doubt than others. */
  private static boolean touchesDigits(Row row, boolean adjacent, Shape shape, Notation notation) {
    String text = row.text().strip();
    int numerals = row.line().numerals();
    boolean aboutAsMany =
        numerals > 0 && 2 * numerals >= shape.width() && numerals <= shape.width() + 1;
    long cells = Arrays.stream(text.split(" +", -1)).filter(cell -> cell.matches("[0-9]+")).count();
    return hasStretch(row, notation)
        || (adjacent && notation.listed() && cells > 0 && 2 * cells >= shape.usual().groups())
        || (numerals >= Math.max(shape.width(), 2 * Shape.LONG) && !LABEL.matcher(text).lookingAt())
        || (adjacent
            && aboutAsMany
            && (Character.isDigit(text.charAt(0)) || 2 * numerals > text.replace(" ", "").length()))
        || (adjacent && shape.isNarrow() && NO_VALUE.matcher(text).matches());
  }

  /** Returns whether a line holds a stretch of digits too long for a date or a count. */
  private static boolean hasStretch(Row row, Notation notation) {
    int stretch = 0;
    for (String word : row.text().split(" ", -1)) {
      // Where letters are digits, only a word with a numeral in it carries a stretch on.
      stretch = notation.swallowsWords() && numerals(word) == 0 ? 0 : stretch;
      for (int i = 0; i < word.length(); i++) {
        stretch = isDigit(word.charAt(i), notation) ? stretch + 1 : 0;
        if (stretch == Shape.LONG) {
          return true;
        }
      }
    }
    return false;
  }

  /** Finds the titles V1, V2, V3 of a table's columns. */
  private static boolean isTitles(Row row) {
    String[] cells = row.text().replace('"', ' ').strip().split(" +", -1);
    int first = cells[0].endsWith("0") ? 0 : 1;
    return IntStream.range(0, cells.length)
        .allMatch(
            i -> {
              Matcher title = TITLE.matcher(cells[i]);
              return title.matches() && Integer.parseInt(title.group(1)) == first + i;
            });
  }

  private static boolean hasWord(Line line) {
    return WORD.matcher(line.text()).find();
  }

  private static boolean isDigit(int c, Notation notation) {
    return notation.resembles((char) c) || Character.isDigit(c);
  }

  private static long numerals(String text) {
    return text.chars().filter(Character::isDigit).count();
  }
}
