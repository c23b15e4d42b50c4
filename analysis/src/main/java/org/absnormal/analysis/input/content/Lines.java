package org.absnormal.analysis.input.content;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.absnormal.analysis.input.content.Line.End;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text, in bounded memory however long they are. LF, CRLF and CR all end a line, and
 * every kind of space comes out as a plain one.
 */
public final class Lines {
  private static final int PIECE = 1 << 16;

  /** A line's last piece has at least so many characters, so that no exponent is cut in two. */
  private static final int LAST_PIECE = 128;

  /** A piece ends at a separator if one is this near, so that it splits no group. */
  private static final int GROUP = 256;

  private static final int SAMPLE_CHARACTERS = 1 << 20;
  private static final int SAMPLE_LINES = 20_000;

  private final Reader in;
  private final LineRanges ranges;
  private final char[] buffer = new char[4 * PIECE];
  private final List<Line> sample = new ArrayList<>();
  private int at;
  private int limit;
  private boolean drained;
  private long number = 1;
  private long offset;
  private int replayed;
  private long idle;

  Lines(Reader in, LineRanges ranges) throws IOException {
    this.in = in;
    this.ranges = ranges;
    int characters = 0;
    while (characters < SAMPLE_CHARACTERS && sample.size() < SAMPLE_LINES) {
      Line line = readNamed();
      if (line == null) {
        break;
      }
      sample.add(line);
      characters += line.text().length();
    }
  }

  /** Returns the first lines, on which a layout is recognised. They are still to be read. */
  public List<Line> sample() {
    return sample;
  }

  /** Returns whether there may be lines beyond the sample. */
  public boolean outrunSample() {
    return number <= ranges.last() && (at < limit || !drained);
  }

  public LineRanges ranges() {
    return ranges;
  }

  /** Passes over the sample's first lines. */
  public void skip(int count) {
    replayed = count;
  }

  /** Returns the next line, or null at the end. */
  public @Nullable Line next() throws IOException {
    Line line = replayed < sample.size() ? sample.get(replayed++) : readNamed();
    if (line != null) {
      idle += line.text().length() + 1;
      if (idle > Content.IDLE_LIMIT) {
        throw line.fault(Content.idle("characters have gone by without a digit of the number"));
      }
    }
    return line;
  }

  /** Records that the line last read gave digits, which starts the limit on idle text afresh. */
  public void gaveDigits() {
    idle = 0;
  }

  private @Nullable Line readNamed() throws IOException {
    while (number <= ranges.last()) {
      Line line = read();
      if (line == null || ranges.contains(line.number())) {
        return line;
      }
    }
    return null;
  }

  private @Nullable Line read() throws IOException {
    if (!drained && limit - at < 2 * PIECE) {
      fill();
    }
    int reach = Math.min(limit, at + PIECE + LAST_PIECE);
    for (int i = at; i < reach; i++) {
      char c = buffer[i];
      if (c >= ' ' && c < 127) {
        continue;
      }
      if (c == '\n' || c == '\r' || c == '\u2028' || c == '\u2029') {
        int next = c == '\r' && i + 1 < limit && buffer[i + 1] == '\n' ? i + 2 : i + 1;
        Line line = take(i, next < limit && buffer[next] == '\f' ? End.PAGE_BREAK : End.LINE_BREAK);
        at = next;
        return line;
      }
      buffer[i] = isSpace(c) ? ' ' : c;
    }
    if (reach < limit) {
      return take(endOfPiece(), End.NEXT_PIECE);
    }
    return at == limit ? null : take(limit, End.END_OF_FILE);
  }

  private int endOfPiece() {
    for (int end = at + PIECE; end > at + PIECE - GROUP; end--) {
      if (" ,;>".indexOf(buffer[end - 1]) >= 0) {
        return end;
      }
    }
    return at + PIECE;
  }

  private Line take(int to, End end) {
    Line line = new Line(number, offset, new String(buffer, at, to - at), end);
    number += end == End.NEXT_PIECE ? 0 : 1;
    offset = end == End.NEXT_PIECE ? offset + to - at : 0;
    at = to;
    return line;
  }

  private void fill() throws IOException {
    System.arraycopy(buffer, at, buffer, 0, limit - at);
    limit -= at;
    at = 0;
    while (!drained && limit < 3 * PIECE) {
      int read = in.read(buffer, limit, buffer.length - limit);
      drained = read < 0;
      limit += Math.max(0, read);
    }
  }

  /** Byte-order marks, zero-width spaces and the end-of-file mark of DOS count as spaces. */
  private static boolean isSpace(char c) {
    return (c >= '\t' && c <= '\f')
        || Character.isSpaceChar(c)
        || c == '\ufeff'
        || c == '\u200b'
        || c == '\032';
  }
}
