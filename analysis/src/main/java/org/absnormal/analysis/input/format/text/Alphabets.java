package org.absnormal.analysis.input.format.text;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds numbers of different bases on a few bare lines, as the digits command writes several bases
 * in its plain format. Nothing else shows that the second line does not go on from the first.
 */
final class Alphabets {
  /** The command is not asked for more bases than this. */
  static final int MOST_LINES = 64;

  /** The chance of refusing a file of random digits. */
  private static final double RISK = 2e-4;

  private record Alphabet(long count, int highest) {
    /** Returns the chance that digits up to the other's highest keep to this one's. */
    double chanceUnder(Alphabet other) {
      return highest == 0 ? 1 : Math.pow((highest + 1.0) / (other.highest + 1), (double) count);
    }
  }

  private final List<Alphabet> lines = new ArrayList<>();
  private final double least;

  Alphabets(int lineCount) {
    least = RISK / lineCount;
  }

  /** Checks the next row against the lines before it. */
  void check(Row row, int highest) {
    if (lines.size() > MOST_LINES) {
      return;
    }
    Alphabet line = new Alphabet(row.count(), highest);
    if (row.line().isContinuation() && !lines.isEmpty()) {
      Alphabet start = lines.remove(lines.size() - 1);
      line = new Alphabet(start.count + line.count, Math.max(start.highest, highest));
    }
    for (Alphabet earlier : lines) {
      if (Math.min(line.chanceUnder(earlier), earlier.chanceUnder(line)) < least) {
        throw row.line()
            .doubt(
                "looks like a second number in another base: its highest digit is %s, not %s"
                    .formatted(line.highest, earlier.highest));
      }
    }
    lines.add(line);
  }
}
