package org.absnormal.analysis.input.format.text;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks the numbers that stand between the body's lines. Each is the count of the digits so far,
 * or the next in a series of page numbers.
 */
final class Marks {
  enum Meaning {
    POSITION,
    PAGE,
    NONE
  }

  private static final long UNKNOWN = -1;

  /** 0 if positions count the digits before them, and 1 if they name the next. */
  private long offset = UNKNOWN;

  private long nextPage;

  Marks(Layout layout) {
    nextPage = firstPage(layout);
  }

  /** Returns the number that a row holds and nothing else, or null. */
  static @Nullable Mark of(Row row, Shape shape) {
    return row.mark() == null && shape.isLone(row) && row.digits().matches("0|[1-9][0-9]*")
        ? new Mark(Long.parseLong(row.digits()), Mark.Kind.SIGNS)
        : row.mark();
  }

  /** Says what the next mark is, which comes after so many of the number's digits. */
  Meaning check(Mark mark, long position) {
    boolean due = mark.value() == nextPage && mark.kind() != Mark.Kind.COUNT;
    if (!due
        && (position >= Shape.MANY || mark.kind() != Mark.Kind.PAGE)
        && isPosition(mark.value(), position)) {
      return Meaning.POSITION;
    }
    if (due || (nextPage == UNKNOWN && mark.kind() == Mark.Kind.PAGE)) {
      nextPage = mark.value() + 1;
      return Meaning.PAGE;
    }
    return Meaning.NONE;
  }

  boolean isPosition(long value, long position) {
    long distance = value - position;
    if (offset == UNKNOWN && (distance == 0 || distance == 1)) {
      offset = distance;
    }
    return offset != UNKNOWN && distance == offset;
  }

  /** Returns whether any mark has been a position. */
  boolean count() {
    return offset != UNKNOWN;
  }

  /** A number that no word explains starts a series only if a neighbour in the sample agrees. */
  private static long firstPage(Layout layout) {
    long[] before = values(layout.header(), layout.shape());
    long[] within = values(layout.afterHeader(), layout.shape());
    for (int i = 0; i < within.length; i++) {
      boolean follows = i == 0 && before.length > 0 && before[before.length - 1] == within[0] - 1;
      if (follows
          || Arrays.stream(within, i + 1, Math.min(within.length, i + 2)).sum() == within[i] + 1) {
        return within[i];
      }
    }
    return UNKNOWN;
  }

  private static long[] values(List<Row> rows, Shape shape) {
    return rows.stream()
        .map(row -> of(row, shape))
        .filter(Objects::nonNull)
        .filter(mark -> mark.kind() != Mark.Kind.COUNT)
        .mapToLong(Mark::value)
        .toArray();
  }
}
