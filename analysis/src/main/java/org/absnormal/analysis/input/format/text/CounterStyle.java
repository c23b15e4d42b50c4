package org.absnormal.analysis.input.format.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Line.End;
import org.jspecify.annotations.Nullable;

/** Where a file's lines carry position counters, and whether a mark tells them from digits. */
enum CounterStyle {
  NONE("(?!)", false, false),
  MARKED_AFTER("(?:[:|#;(\\[]|//) *@(?: digits| decimals| places)? *[)\\]]? *$", false, true),
  MARKED_BEFORE("^ *[(\\[]? *@ *[:|)\\]]", true, true),
  BARE_AFTER("(?<= )@ *$", false, false),
  BARE_BEFORE("^ *@(?= )", true, false);

  /** Below this, a count too easily equals a group of digits by chance. */
  static final int LEAST_TOTAL = 100;

  /** A counter lies within so many characters of its end of the line. */
  private static final int REACH = 80;

  /** A bare column is judged on so many lines. */
  private static final int WITNESSES = 13;

  /** Digits do not keep step so many times by chance. */
  private static final int SURE_STEPS = 4;

  /** The commonest counter, which needs no backtracking. */
  private static final Pattern PLAIN_AFTER =
      Pattern.compile(": *+([0-9]{1,3}+(?:,[0-9]{3}){0,5}+) *+$");

  /** A style is given up after so many lines that only seemed to have it. */
  private static final int FALSE_WITNESSES = 500;

  /** A counter, from one index of its line to another. Of a range such as 1-50 it is the end. */
  record Counter(long value, int from, int to) {}

  private final Pattern pattern;
  private final boolean before;
  private final boolean marked;

  CounterStyle(String form, boolean before, boolean marked) {
    String number = "(?:[0-9]{1,3}(?:[,_][0-9]{3}){1,5}|[0-9]{1,18})";
    String range = "(?:" + number + " *(?:-|–|to|\\.\\.) *)?(" + number + ")";
    this.pattern = Pattern.compile(form.replace("@", range));
    this.before = before;
    this.marked = marked;
  }

  /** Finds the style whose numbers advance with the digits of a file's first lines. */
  static CounterStyle of(List<Line> sample, Notation notation) {
    CounterStyle best = NONE;
    int bestScore = 0;
    for (CounterStyle style : values()) {
      int score =
          style.marked || !notation.spelled() || notation.listed()
              ? style.score(sample, notation)
              : 0;
      if (score > bestScore) {
        best = style;
        bestScore = score;
      }
    }
    return best;
  }

  boolean isBefore() {
    return before;
  }

  boolean isBare() {
    return !marked && this != NONE;
  }

  /** Finds the counter in a line's text, in which spaces part the digits. */
  @Nullable Counter find(Line line, String text) {
    if (this == NONE || (before ? line.isContinuation() : line.end() == End.NEXT_PIECE)) {
      return null;
    }
    int length = text.length();
    int from = before ? 0 : Math.max(0, length - REACH);
    int to = before ? Math.min(length, REACH) : length;
    // The pattern is slow, so it is kept from lines that lack what sets a counter off.
    int divider = divider(text, from, to);
    if (divider < 0) {
      return null;
    }
    Matcher plain = PLAIN_AFTER.matcher(text).region(divider, to);
    Matcher match =
        this == MARKED_AFTER && plain.lookingAt()
            ? plain
            : pattern.matcher(text).region(before ? 0 : divider, to);
    if (match != plain && !(before ? match.lookingAt() : match.find())) {
      return null;
    }
    long value = Long.parseLong(match.group(1).replace(",", "").replace("_", ""));
    return new Counter(value, match.start(), match.end());
  }

  /** Returns the index of the first mark, or of a space between other characters, or -1. */
  private int divider(String text, int from, int to) {
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      boolean inner = c == ' ' && i > 0 && text.charAt(i - 1) != ' ';
      if (marked ? (c < '0' || c > '9') && ":|#;()[]/".indexOf(c) >= 0 : inner) {
        return i;
      }
    }
    return -1;
  }

  /** A marked counter needs less proof, since it cannot be read as digits anyway. */
  private int score(List<Line> sample, Notation notation) {
    List<Row> rows = new ArrayList<>();
    int failed = 0;
    for (int i = 0; i < sample.size() && rows.size() < WITNESSES && failed < FALSE_WITNESSES; i++) {
      if (find(sample.get(i), notation.spaced(sample.get(i))) != null) {
        Row row = Row.of(sample.get(i), this, notation);
        if (row.hasDigits() && !row.isStatement()) {
          rows.add(row);
        } else if (row.count() >= Shape.LONG) {
          failed++;
        }
      }
    }
    if (rows.isEmpty()) {
      return 0;
    }
    Row first = rows.get(0);
    boolean startsRight = first.counter() <= 1 || first.counter() == first.count();
    boolean setOff = startsRight && first.count() >= Math.max(10, 2 * first.groups());
    int steps = steps(rows, (setOff && before) || standsOut(first));
    if (marked) {
      boolean plausible =
          rows.size() > 1 || (first.count() > 0 && first.counter() % first.count() <= 1);
      return plausible ? 1 + (startsRight ? 1 : 0) + 2 * steps : 0;
    }
    boolean sure = steps >= (setOff ? 1 : SURE_STEPS) && 3 * steps >= 2 * (rows.size() - 1);
    boolean total = rows.size() == 1 && !before && setOff && first.counter() >= LEAST_TOTAL;
    return sure || total ? 1 + 2 * steps : 0;
  }

  /** Returns whether the number has another size than the group of digits beside it. */
  private boolean standsOut(Row row) {
    String[] all = row.text().strip().split(" +", -1);
    int last = all.length - 1;
    return last > 0 && all[before ? 0 : last].length() != all[before ? 1 : last - 1].length();
  }

  /**
   * Counts the lines whose number follows from the line before. A small number that climbs by some
   * other fixed step, such as a block number, counts too: it is refused later, and never read.
   */
  private static int steps(List<Row> rows, boolean anyStep) {
    long fixed =
        anyStep && rows.size() > SURE_STEPS ? rows.get(1).counter() - rows.get(0).counter() : 0;
    boolean small = fixed > 0 && fixed <= 100_000;
    // Champernowne's digits count up by themselves, but not from the line's own number.
    boolean numbered = rows.get(0).counter() <= rows.get(0).line().number();
    int steps = 0;
    for (int i = 1; i < rows.size(); i++) {
      long step = rows.get(i).counter() - rows.get(i - 1).counter();
      if ((numbered && step == 1)
          || step == rows.get(i).count()
          || step == rows.get(i - 1).count()
          || (small && step == fixed)) {
        steps++;
      }
    }
    return steps;
  }
}
