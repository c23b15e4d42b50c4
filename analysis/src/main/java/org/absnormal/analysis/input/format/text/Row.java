package org.absnormal.analysis.input.format.text;

import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Line.End;
import org.jspecify.annotations.Nullable;

/**
 * A line taken apart. In order it may have a counter, an opening, the span of its digits, an ending
 * and a counter; or it is a mark.
 *
 * @param text the line, with spaces for all that parts its digits
 * @param counter the line's position counter, or -1
 */
record Row(
    Line line,
    String text,
    long counter,
    Opening opening,
    Span span,
    Ending ending,
    @Nullable Mark mark) {

  /** Even a statistic given in full has fewer digits than this. */
  static final int STATEMENT = 25;

  /**
   * Where the digits stand.
   *
   * @param count how many digits the span holds
   * @param groups into how many groups spaces divide them
   * @param stray the index of the first character that resembles no digit, or -1
   */
  record Span(int from, int to, int count, int groups, int stray) {
    static Span of(String text, int from, int to, Notation notation) {
      int count = 0;
      int groups = 0;
      int stray = -1;
      boolean between = true;
      for (int i = from; i < to; i++) {
        char c = text.charAt(i);
        if (notation.resembles(c)) {
          count++;
          groups += between ? 1 : 0;
        } else if (c != ' ' && stray < 0) {
          stray = i;
        }
        between = c == ' ';
      }
      return new Span(from, to, notation.spelled() ? groups : count, groups, stray);
    }
  }

  static Row of(Line line, CounterStyle style, Notation notation) {
    String text = notation.spaced(line);
    CounterStyle.Counter counter = style.find(line, text);
    BaseLabel label = style == CounterStyle.MARKED_AFTER ? BaseLabel.of(line) : null;
    int from = label != null ? label.end() : counter != null && style.isBefore() ? counter.to() : 0;
    int to = counter != null && !style.isBefore() ? counter.from() : text.length();
    while (to > from && (text.charAt(to - 1) == ' ' || text.charAt(to - 1) == '\\')) {
      to--;
    }
    Span span = Span.of(text, from, to, notation);
    boolean plain = span.stray < 0 && (span.count > 0 || counter == null);
    Mark mark = plain && !notation.swallowsWords() ? null : Mark.of(text);
    if (mark != null && (!plain || mark.kind() != Mark.Kind.SIGNS) && label == null) {
      return new Row(line, text, -1, Opening.NONE, span, Ending.NONE, mark);
    }
    Opening opening = Opening.NONE;
    Ending ending = Ending.NONE;
    if (span.stray >= 0) {
      opening = line.isContinuation() ? opening : Opening.of(text, from, to, notation);
      from = Math.max(from, opening.end());
      ending = line.end() == End.NEXT_PIECE ? ending : Ending.of(text, from, to, notation);
      span = Span.of(text, from, ending.exists() ? ending.start() : to, notation);
    }
    if (notation.listed() && span.stray < 0) {
      span = new Span(span.from, span.to, span.count, span.groups, emptyCell(line));
    }
    return new Row(line, text, counter == null ? -1 : counter.value(), opening, span, ending, null);
  }

  int count() {
    return span.count;
  }

  int groups() {
    return span.groups;
  }

  /** Returns whether the line holds nothing but what a line of digits may. */
  boolean isClean() {
    return span.stray < 0 && mark == null;
  }

  /** Returns whether the line holds nothing at all, or is a rule such as a row of dashes. */
  boolean isBlank() {
    return span.count == 0 && (text.isBlank() || text.matches(" *+(?:[-=_*~#] *+){3,}+"));
  }

  /** Returns whether the row is one whole line of digits and spaces. */
  boolean isPlain() {
    return isClean()
        && !opening.exists()
        && !ending.exists()
        && !line.isContinuation()
        && line.end() == End.LINE_BREAK;
  }

  boolean hasDigits() {
    return isClean() && span.count > 0;
  }

  boolean hasPoint() {
    return isClean() && opening.whole() != null;
  }

  boolean opens() {
    return isClean() && opening.exists();
  }

  boolean closes() {
    return isClean() && ending.exists();
  }

  boolean hasCounter() {
    return counter >= 0;
  }

  /** Returns whether the line gives a short number a name, as "mean = 4.5348" does. */
  boolean isStatement() {
    return hasDigits()
        && opening.label() != Opening.Label.NONE
        && span.count < STATEMENT
        && line.isWhole()
        && (hasPoint() || closes());
  }

  /** Returns whether the line ends in the backslash with which bc and Mathematica go on. */
  boolean goesOn() {
    return text.indexOf('\\', span.to) >= 0;
  }

  /** Returns the groups of digits, as written. */
  String[] words() {
    return span.count == 0 ? new String[0] : text.substring(span.from, span.to).strip().split(" +");
  }

  String digits() {
    return text.substring(span.from, span.to).replace(" ", "");
  }

  /** An empty cell before others is a missing digit. */
  private static int emptyCell(Line line) {
    String text = line.text();
    boolean empty = !line.isContinuation();
    int found = -1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == ',' || c == ';') {
        found = empty && found < 0 ? i : found;
        empty = true;
      } else if (c != ' ' && c != '"') {
        if (found >= 0) {
          return found;
        }
        empty = false;
      }
    }
    return -1;
  }
}
