package org.absnormal.analysis.input.content;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines that the user named, such as {@code 5-900} or {@code 1-4,6-}. */
public final class LineRanges {
  private static final long OPEN_START = 0;
  private static final long OPEN_END = Long.MAX_VALUE;
  private static final Pattern RANGE =
      Pattern.compile("(?=.*[0-9])([1-9][0-9]{0,17})?(?: *(-) *([1-9][0-9]{0,17})?)?");

  public static final LineRanges ALL = new LineRanges(List.of(new Range(OPEN_START, OPEN_END)), "");

  private record Range(long first, long last) {}

  private final List<Range> ranges;
  private final String text;

  private LineRanges(List<Range> ranges, String text) {
    this.ranges = ranges;
    this.text = text;
  }

  /** Throws an {@link IllegalArgumentException} unless the text is ranges in rising order. */
  public static LineRanges parse(String text) {
    List<Range> ranges = new ArrayList<>();
    long reached = -1;
    for (String part : text.split(",", -1)) {
      Matcher range = RANGE.matcher(part.strip());
      if (!range.matches()) {
        throw new IllegalArgumentException(
            "'" + text + "' names no lines; count from 1, as in 5-900, 5-, -900 or 1-4,6-");
      }
      long first = range.group(1) == null ? OPEN_START : Long.parseLong(range.group(1));
      long open = range.group(2) == null ? first : OPEN_END;
      long last = range.group(3) == null ? open : Long.parseLong(range.group(3));
      if (first <= reached || last < first) {
        throw new IllegalArgumentException("the lines '" + text + "' are not in rising order");
      }
      ranges.add(new Range(first, last));
      reached = last;
    }
    return new LineRanges(List.copyOf(ranges), text.strip());
  }

  public boolean isAll() {
    return text.isEmpty();
  }

  /** Returns whether the user gave this very line as the first to read. */
  public boolean startsAt(Line line) {
    return ranges.get(0).first == line.number();
  }

  /** Returns whether the user gave this very line as the last to read. */
  public boolean endsAt(Line line) {
    return last() == line.number();
  }

  boolean reachTheEnd() {
    return last() == OPEN_END;
  }

  long last() {
    return ranges.get(ranges.size() - 1).last;
  }

  boolean contains(long number) {
    for (int i = 0; i < ranges.size(); i++) {
      if (number <= ranges.get(i).last) {
        return number >= ranges.get(i).first;
      }
    }
    return false;
  }

  @Override
  public String toString() {
    return text;
  }
}
