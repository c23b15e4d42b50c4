package org.absnormal.analysis.input.format.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * What the body's lines look like, as its first lines show.
 *
 * @param width how many digits the usual line holds
 * @param usual such a line
 * @param group how many characters a group has, or {@link #UNGROUPED} or {@link #ANY}
 * @param ragged whether the lines have no one width
 * @param gapped whether blank lines part the digits now and then
 * @param doubleSpaced whether they part most lines
 * @param rows how many lines showed this
 */
record Shape(
    int width,
    Row usual,
    int group,
    boolean ragged,
    boolean gapped,
    boolean doubleSpaced,
    int rows) {

  static final int UNGROUPED = 0;
  static final int ANY = -1;

  /** A page number, a year or a count has at most so many digits. */
  static final int LONE = 7;

  /** Dates and version numbers have fewer digits than this. */
  static final int MANY = 12;

  /** Times and serial numbers have fewer digits than this. */
  static final int LONG = 20;

  /** Groups are judged on so many. */
  private static final int WORDS = 2000;

  /** Takes the body's rows with its blank ones. At least one must be clean. */
  static Shape of(List<Row> body, Notation notation, boolean anyLengths) {
    List<Row> rows = body.stream().filter(Row::hasDigits).toList();
    if (rows.isEmpty()) {
      return new Shape(0, body.get(0), ANY, true, false, false, 0);
    }
    // The first and the last line may be odd ones.
    List<Row> inner = rows.size() > 2 ? rows.subList(1, rows.size() - 1) : rows;
    Map<Integer, Integer> mass = new HashMap<>();
    for (Row row : rows) {
      mass.merge(row.count(), row.count(), Integer::sum);
    }
    Row usual =
        Collections.max(inner, Comparator.comparingInt(row -> mass.getOrDefault(row.count(), 0)));
    int width = usual.count();
    int group = anyLengths ? ANY : group(rows, notation);
    long odd = inner.stream().filter(row -> showsRagged(row, usual, group)).count();
    boolean ragged =
        anyLengths
            || (rows.size() > 2
                && (3 * odd > inner.size() || (odd > 2 && 10 * odd >= inner.size())))
            || (notation.spelled() && odd > (rows.size() > 2 ? 1 : 0))
            || (usual.goesOn() && usual.groups() > 1);
    int gaps = gaps(body, row -> row.count() == width || row.count() >= LONG);
    boolean gapped =
        gaps > 1
            || (rows.size() > 2
                && gaps(
                        body,
                        row ->
                            row.count() == width
                                && row.line().number() > rows.get(0).line().number())
                    > 0);
    return new Shape(
        width, usual, group, ragged, gapped, gapped && 2 * gaps >= rows.size() - 1, rows.size());
  }

  /** Returns whether a row is one short number, which among longer lines is likely no digits. */
  boolean isLone(Row row) {
    return row.groups() == 1
        && row.count() != width
        && row.hasDigits()
        && row.line().isWhole()
        && !row.opens()
        && !row.closes()
        && !row.hasCounter()
        && row.digits().length() <= (row.count() > width ? MANY : LONE);
  }

  /** Returns whether the lines are so short that a heading or a page number could be one. */
  boolean isNarrow() {
    return width <= LONE && usual.groups() == 1;
  }

  /** Returns whether a row is as long as the usual one, as where text is wrapped by columns. */
  boolean isAsLong(Row row) {
    int length = usual.text().stripTrailing().length();
    return length >= LONG && Math.abs(row.text().stripTrailing().length() - length) <= 2;
  }

  /**
   * Returns the index of a group that has not the usual size, or -1. The last may be shorter.
   *
   * @param anyFirst whether the first may have any size
   */
  int oddGroup(Row row, boolean anyFirst) {
    String text = row.text();
    int to = row.span().to();
    int seen = 0;
    for (int start = row.span().from(); group != ANY && start < to; start++) {
      if (text.charAt(start) != ' ') {
        int end = text.indexOf(' ', start);
        end = end < 0 ? to : Math.min(end, to);
        boolean excused = ++seen == 1 && anyFirst;
        boolean fits = end - start == group || (end - start < group && seen == row.groups());
        if (group == UNGROUPED ? seen > 1 : !fits && !excused) {
          return start;
        }
        start = end;
      }
    }
    return -1;
  }

  /** Short numbers between the lines, or beside full ones, do not make the lines ragged. */
  private static boolean showsRagged(Row row, Row usual, int group) {
    int extra = Math.abs(row.count() - usual.count());
    boolean stub = row.count() < LONG && 2 * row.count() < usual.count();
    if (extra == 0 || stub || !row.line().isWhole()) {
      return false;
    }
    Row longer = row.count() > usual.count() ? row : usual;
    String[] words = longer.words();
    boolean beside = words[0].length() == extra || words[words.length - 1].length() == extra;
    boolean setOff = longer.text().strip().contains("  ");
    return !beside || extra > LONE || ((extra == group || group == ANY) && !setOff);
  }

  private static int group(List<Row> rows, Notation notation) {
    long grouped = rows.stream().filter(row -> row.groups() > 1).mapToLong(Row::count).sum();
    if (2 * grouped < rows.stream().mapToLong(Row::count).sum() && !notation.spelled()) {
      return UNGROUPED;
    }
    List<String> words = new ArrayList<>();
    for (int i = 0; i < rows.size() && words.size() < WORDS; i++) {
      List<String> all = List.of(rows.get(i).words());
      words.addAll(all.subList(Math.min(all.size() - 1, i == 0 ? 1 : 0), all.size() - 1));
    }
    Map<Integer, Integer> sizes = new HashMap<>();
    words.forEach(word -> sizes.merge(word.length(), 1, Integer::sum));
    // Values have one size only if they are padded.
    if (words.isEmpty()
        || (notation.spelled() && words.stream().noneMatch(word -> word.matches("0.+")))) {
      return ANY;
    }
    Map.Entry<Integer, Integer> most =
        Collections.max(sizes.entrySet(), Map.Entry.comparingByValue());
    boolean regular = 4 * most.getValue() >= 3 * words.size();
    return regular || notation.listed() ? most.getKey() : ANY;
  }

  /** Counts the places where only blank lines part two rows of a kind. */
  private static int gaps(List<Row> body, Predicate<Row> kind) {
    int gaps = 0;
    int last = -1;
    for (int i = 0; i < body.size(); i++) {
      Row row = body.get(i);
      if (!row.isBlank()) {
        boolean counts = row.hasDigits() && kind.test(row);
        gaps += counts && last >= 0 && last < i - 1 ? 1 : 0;
        last = counts ? i : -1;
      }
    }
    return gaps;
  }
}
