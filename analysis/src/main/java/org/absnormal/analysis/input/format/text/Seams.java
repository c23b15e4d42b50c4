package org.absnormal.analysis.input.format.text;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Line.End;
import org.absnormal.analysis.input.content.Lines;
import org.jspecify.annotations.Nullable;

/**
 * Moves line breaks to where they part nothing that belongs together, and nothing else. bc breaks
 * lines inside a value, and Mathematica inside a precision mark. A {@code <n>} counter among digits
 * becomes a piece of its own.
 */
final class Seams {
  private static final Pattern CUT = Pattern.compile("(?:(?<= )[0-9]{1,5}|[`*][-0-9.`*^]*)\\\\$");
  private static final Pattern COUNTER = Pattern.compile("<[0-9][0-9,]{0,15}>");
  private static final int REACH = 40;

  private final Deque<Line> ready = new ArrayDeque<>();
  private @Nullable Line cutOff;
  private boolean afterBackslash;

  static List<Line> mended(List<Line> lines) {
    Seams seams = new Seams();
    lines.forEach(seams::add);
    seams.flush();
    return List.copyOf(seams.ready);
  }

  /** Returns the next line, or null at the end. */
  @Nullable Line next(Lines lines) throws IOException {
    if (ready.isEmpty()) {
      Line line = lines.next();
      if (line == null) {
        flush();
      } else if (afterBackslash || line.text().endsWith("\\") || line.text().indexOf('<') >= 0) {
        add(line);
      } else {
        return line;
      }
    }
    return ready.poll();
  }

  private void add(Line line) {
    if (afterBackslash && line.text().isBlank()) {
      ready.add(line);
      return;
    }
    Line joined = afterBackslash ? joined(line) : line;
    String text = joined.text();
    afterBackslash = !text.isEmpty() && text.charAt(text.length() - 1) == '\\';
    if (afterBackslash) {
      Matcher cut = CUT.matcher(text).region(Math.max(0, text.length() - REACH), text.length());
      if (cut.find()) {
        cutOff = piece(joined, cut.start(), text.length() - 1, joined.end());
        text = text.substring(0, cut.start()) + '\\';
        joined = new Line(joined.number(), joined.offset(), text, joined.end());
      }
    }
    int from = 0;
    if (text.indexOf('<') >= 0) {
      for (Matcher counter = COUNTER.matcher(text); counter.find(); from = counter.end()) {
        addUnlessBlank(piece(joined, from, counter.start(), End.NEXT_PIECE));
        ready.add(piece(joined, counter.start(), counter.end(), End.NEXT_PIECE));
      }
    }
    if (from == 0) {
      ready.add(joined);
    } else {
      addUnlessBlank(piece(joined, from, text.length(), joined.end()));
    }
  }

  /** Mathematica's terminal starts the line after a backslash with a prompt. */
  private Line joined(Line line) {
    String start = cutOff == null ? "" : cutOff.text();
    String text = line.text();
    String rest = text.startsWith(">") ? text.substring(1).stripLeading() : text;
    cutOff = null;
    return new Line(line.number(), -start.length(), start + rest, line.end());
  }

  private void flush() {
    if (cutOff != null) {
      ready.add(cutOff);
      cutOff = null;
    }
  }

  private void addUnlessBlank(Line piece) {
    if (!piece.text().isBlank()) {
      ready.add(piece);
    }
  }

  private static Line piece(Line line, int from, int to, End end) {
    return new Line(line.number(), line.offset() + from, line.text().substring(from, to), end);
  }
}
