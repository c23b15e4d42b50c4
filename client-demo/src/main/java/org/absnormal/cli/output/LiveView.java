package org.absnormal.cli.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.absnormal.Digits;
import org.absnormal.cli.argument.Count;
import org.absnormal.cli.terminal.Console;
import org.absnormal.cli.terminal.Terminal;

/**
 * A row for each base with its latest digits, repainted in place. The cursor rests below the rows,
 * and no terminal mode is changed, so Ctrl-C leaves the last frame and nothing to restore.
 */
public final class LiveView {
  /** More digits than any window has columns. */
  private static final int KEPT = 1024;

  /** The width of 999,999,999, and a gap. */
  private static final int COUNT_WIDTH = 13;

  private final Console console;
  private final Excerpt excerpt;
  private final long rate;
  private final Map<Integer, Row> rows = new LinkedHashMap<>();
  private long bits;
  private int linesPainted;

  public LiveView(Console console, Excerpt excerpt, long rate) {
    this.console = console;
    this.excerpt = excerpt;
    this.rate = rate;
    excerpt.bases().forEach(base -> rows.put(base, new Row(Digits.of(base), excerpt.from())));
  }

  /** Paints what the bits so far have given, before so many more are converted. */
  public synchronized void advance(int newBits) {
    paint();
    bits += newBits;
  }

  public synchronized void add(Digits run) {
    rows.computeIfPresent(run.base(), (base, row) -> row.with(run));
  }

  public synchronized void finish() {
    if (linesPainted > 0) {
      paint();
    }
  }

  private void paint() {
    Terminal.Size size = console.terminal().size();
    // A line that wraps, or a frame that scrolls, would throw the way back up off.
    int width = size.columns() - 1;
    int shown = Math.min(rows.size(), Math.max(1, size.rows() - 2));
    StringBuilder frame = new StringBuilder();
    if (linesPainted > 0) {
      frame.append("\r\033[").append(linesPainted).append('A');
    }
    rows.values().stream().limit(shown).forEach(row -> appendLine(frame, line(row, width), width));
    String hidden = shown < rows.size() ? ", " + (rows.size() - shown) + " bases out of view" : "";
    // Rows that a smaller window no longer has room for are wiped.
    frame.append("\033[J");
    appendLine(
        frame,
        "%s bits at up to %s a second (--rate)%s. Ctrl-C stops."
            .formatted(Count.format(bits), Count.format(rate), hidden),
        width);
    console.write(frame.toString());
    linesPainted = shown + 1;
  }

  private String line(Row row, int width) {
    String label = excerpt.label(row.latest().base());
    int room = Math.max(0, width - label.length() - "  0.".length() - COUNT_WIDTH);
    int length = row.latest().length();
    int digitWidth = PrettyWriter.columns(Digits.of(row.latest().base(), 0)).length();
    int fitting = Math.min(length, room / digitWidth);
    String digits = PrettyWriter.columns(row.latest().slice(length - fitting, length));
    String count = Count.format(row.position());
    return label
        + (row.position() == fitting ? "  0." : "  ..")
        + digits
        + " ".repeat(Math.max(1, room - digits.length() + COUNT_WIDTH - count.length()))
        + count;
  }

  private static void appendLine(StringBuilder frame, String line, int width) {
    frame.append(line, 0, Math.min(line.length(), width)).append("\033[K\n");
  }

  /** The latest digits of a base, and the position of the last. */
  private record Row(Digits latest, long position) {
    Row with(Digits run) {
      Digits all = Digits.concat(run.base(), List.of(latest, run));
      return new Row(
          all.slice(Math.max(0, all.length() - KEPT), all.length()), position + run.length());
    }
  }
}
