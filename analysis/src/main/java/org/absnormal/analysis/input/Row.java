package org.absnormal.analysis.input;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.absnormal.analysis.input.CounterStyle.Counter;
import org.jspecify.annotations.Nullable;

/**
 * A line taken apart: its counter, its integer part and point, and the span of its digits.
 *
 * @param counter the line's position counter, or -1
 * @param whole the integer part, perhaps empty, if the line has a point; else null
 * @param from where the digits after any point start
 * @param to where they end
 * @param elided whether an ellipsis follows them
 * @param count how many digits the span holds
 * @param groups into how many groups spaces divide them
 * @param stray the index of the span's first character that resembles no digit, or -1
 */
record Row(
    Line line,
    long counter,
    @Nullable String whole,
    int from,
    int to,
    boolean elided,
    int count,
    int groups,
    int stray) {

  /** A label such as "pi =", a sign, the integer part, and a point or a decimal comma. */
  private static final Pattern POINT =
      Pattern.compile(
          "(?:[^=≈:]{1,60}+[=≈]|[^=≈:]{1,60}+:(?= *\\w+[.,](?:[\\w ]{12}| *$)))? *+[-+−]?"
              + "(?:(?<whole>[0-9][0-9a-fA-FxX]{0,15}|[0-9]?[a-zA-Z]) *+[.,]|\\.(?=\\w))");

  static Row of(Line line, CounterStyle style, Notation notation) {
    String text = line.text();
    Counter counter = style.find(line);
    BaseLabel label = BaseLabel.of(line);
    int from = label != null ? label.end() : counter != null && style.isBefore() ? counter.to() : 0;
    int to = counter != null && !style.isBefore() ? counter.from() : text.length();
    // bc and Mathematica end a line that goes on with a backslash.
    while (to > from && (text.charAt(to - 1) == ' ' || text.charAt(to - 1) == '\\')) {
      to--;
    }
    int ellipsis = text.startsWith("...", to - 3) ? 3 : text.startsWith("…", to - 1) ? 1 : 0;
    to = Math.max(from, to - ellipsis);
    String whole = null;
    if (!line.isContinuation() && (text.indexOf('.') >= 0 || text.indexOf(',') >= 0)) {
      Matcher point = POINT.matcher(text).region(from, to);
      if (point.lookingAt() && isNumber(point.group("whole"), notation)) {
        whole = point.group("whole") == null ? "" : point.group("whole");
        from = point.end();
      }
    }
    int count = 0;
    int groups = 0;
    int stray = -1;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (notation.resembles(c)) {
        count++;
        groups += i == from || text.charAt(i - 1) == ' ' ? 1 : 0;
      } else if (c != ' ' && stray < 0) {
        stray = i;
      }
    }
    long position = counter == null ? -1 : counter.value();
    count = notation.spelled() ? groups : count;
    return new Row(line, position, whole, from, to, ellipsis > 0, count, groups, stray);
  }

  /** Returns whether the line holds nothing but what a line of digits may. */
  boolean isClean() {
    return stray < 0;
  }

  boolean hasDigits() {
    return isClean() && count > 0;
  }

  boolean hasPoint() {
    return isClean() && whole != null;
  }

  boolean hasCounter() {
    return counter >= 0;
  }

  /** Returns the groups of digits, as written. */
  String[] words() {
    return count == 0 ? new String[0] : line.text().substring(from, to).strip().split(" +");
  }

  private static boolean isNumber(@Nullable String whole, Notation notation) {
    return whole == null
        || whole.replaceFirst("^0[xX]", "").chars().allMatch(c -> notation.resembles((char) c));
  }
}
