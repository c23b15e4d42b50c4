package org.absnormal.analysis.input.format.text;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import org.absnormal.analysis.input.content.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Checks a text's position counters against its digits, so that a lost line or digit is found. All
 * counters must keep one meaning, and one distance from what has been counted.
 */
final class Counters {
  private enum Meaning {
    LAST_DIGIT,
    FIRST_DIGIT,
    ROW_NUMBER,
    LINE_NUMBER
  }

  private final CounterStyle style;

  /** Whether the digits command wrote the text: it counts every line or none, from any offset. */
  private final boolean pretty;

  /** The meanings that fit every counter so far, each with its distance. */
  private final Map<Meaning, Long> distances = new EnumMap<>(Meaning.class);

  /** The only counter so far, if it does not start from the number's beginning. */
  private @Nullable Row unconfirmed;

  private long seen;
  private long rows;
  private long skipped;

  Counters(CounterStyle style, boolean pretty) {
    this.style = style;
    this.pretty = pretty;
  }

  /**
   * Checks the next row of digits.
   *
   * @param read how many digits came before it
   * @param afterPoint whether the digits began at a point, so that none can have been left out
   */
  void check(Row row, long read, boolean afterPoint) {
    rows++;
    if (!row.hasCounter()) {
      boolean needed =
          style.isBare()
              || (pretty && seen > 0)
              || (style.isBefore() && seen > 1 && seen >= rows - 2);
      if (needed && !row.opens() && !row.line().isContinuation()) {
        throw row.line().fault("the position counter is missing, or the line is cut short");
      }
      return;
    }
    if (seen++ == 0) {
      begin(row, read, afterPoint);
    } else {
      distances.entrySet().removeIf(e -> distance(e.getKey(), row, read) != e.getValue());
      unconfirmed = null;
    }
    if (distances.isEmpty()) {
      throw mismatch(row, read);
    }
    if (!distances.containsKey(Meaning.LAST_DIGIT) && !distances.containsKey(Meaning.FIRST_DIGIT)) {
      skipped = 0;
    }
  }

  /** Refuses a lone number that no second counter has borne out. */
  void finish() {
    if (unconfirmed != null) {
      throw unconfirmed
          .line()
          .fault(unconfirmed.counter() + " is neither digits nor their position");
    }
  }

  boolean any() {
    return seen > 0;
  }

  /** Returns whether the counters count digits, and so vouch for the length of their lines. */
  boolean countDigits() {
    return distances.containsKey(Meaning.LAST_DIGIT);
  }

  long skipped() {
    return skipped;
  }

  private void begin(Row row, long read, boolean afterPoint) {
    for (Meaning meaning : pretty ? EnumSet.of(Meaning.LAST_DIGIT) : EnumSet.allOf(Meaning.class)) {
      long distance = distance(meaning, row, read);
      if (distance == 0 || (distance == 1 && meaning != Meaning.LAST_DIGIT)) {
        distances.put(meaning, distance);
      }
    }
    if (!distances.isEmpty()) {
      return;
    }
    unconfirmed = pretty ? null : row;
    if (!pretty) {
      distances.put(Meaning.ROW_NUMBER, distance(Meaning.ROW_NUMBER, row, read));
    }
    // An excerpt, as y-cruncher's viewer shows it. Less than a line off is a fault instead.
    Meaning meaning = style.isBefore() ? Meaning.FIRST_DIGIT : Meaning.LAST_DIGIT;
    long distance = distance(meaning, row, read);
    if (!afterPoint && distance >= (pretty ? 0 : row.count())) {
      distances.put(meaning, distance);
      skipped = style.isBefore() && distance % 10 != 0 ? distance - 1 : distance;
    }
  }

  private long distance(Meaning meaning, Row row, long read) {
    return row.counter()
        - switch (meaning) {
          case LAST_DIGIT -> read + row.count();
          case FIRST_DIGIT -> read;
          case ROW_NUMBER -> rows - 1;
          case LINE_NUMBER -> row.line().number() - 1;
        };
  }

  private Refusal mismatch(Row row, long read) {
    return row.line()
        .fault(
            String.format(
                Locale.ROOT,
                "the position counter says %,d, but the line holds digits %,d to %,d:"
                    + " digits are missing or added, here or above",
                row.counter(),
                skipped + read + 1,
                skipped + read + row.count()));
  }
}
