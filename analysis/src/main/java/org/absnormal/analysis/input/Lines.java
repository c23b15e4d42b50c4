package org.absnormal.analysis.input;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text, in bounded memory however long they are. LF, CRLF and CR all end a line, and
 * every kind of space comes out as a plain one.
 */
final class Lines {
  private static final int PIECE = 1 << 16;

  /** A piece ends at a space if one is this near, so that it splits no word. */
  private static final int WORD = 64;

  private static final int SAMPLE_CHARACTERS = 1 << 20;
  private static final int SAMPLE_LINES = 20_000;

  private final Reader in;
  private final char[] buffer = new char[PIECE];
  private final char[] piece = new char[PIECE];
  private final List<Line> sample = new ArrayList<>();
  private int at;
  private int limit;
  private boolean afterReturn;
  private long number = 1;
  private long offset;
  private int replayed;

  Lines(Reader in) throws IOException {
    this.in = in;
    int characters = 0;
    while (characters < SAMPLE_CHARACTERS && sample.size() < SAMPLE_LINES) {
      Line line = read();
      if (line == null) {
        break;
      }
      sample.add(line);
      characters += line.text().length();
    }
  }

  /** Returns the first lines, on which a layout is recognised. They are still to be read. */
  List<Line> sample() {
    return sample;
  }

  /** Passes over the sample's first lines. */
  void skip(int count) {
    replayed = count;
  }

  /** Returns the next line, or null at the end. */
  @Nullable Line next() throws IOException {
    return replayed < sample.size() ? sample.get(replayed++) : read();
  }

  private @Nullable Line read() throws IOException {
    int length = 0;
    while (at < limit || fill()) {
      char c = buffer[at++];
      boolean secondOfPair = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (secondOfPair) {
        continue;
      }
      if (c == '\n' || c == '\r' || c == '\u2028' || c == '\u2029') {
        return line(length, true);
      }
      piece[length++] = (c > ' ' && c < 127) || !isSpace(c) ? c : ' ';
      if (length == PIECE || (length > PIECE - WORD && piece[length - 1] == ' ')) {
        return line(length, false);
      }
    }
    return length == 0 ? null : line(length, false);
  }

  private Line line(int length, boolean closed) {
    Line line = new Line(number, offset, new String(piece, 0, length), closed);
    number += closed ? 1 : 0;
    offset = closed ? 0 : offset + length;
    return line;
  }

  private boolean fill() throws IOException {
    if (limit >= 0) {
      at = 0;
      limit = in.read(buffer);
    }
    return limit > 0;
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
