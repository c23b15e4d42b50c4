package org.absnormal.analysis.input.reading;

import org.absnormal.analysis.input.content.LineRanges;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file.
 *
 * @param base the base, or null to take the one that the file shows
 * @param raw whether it is packed bits, whatever it looks like
 * @param text whether it is text, whatever it looks like
 * @param ragged whether its lines and groups may have any length
 */
public record Hints(
    @Nullable Integer base, LineRanges lines, boolean raw, boolean text, boolean ragged) {
  public static final Hints NONE = new Hints(null, LineRanges.ALL, false, false, false);

  public Hints withBase(int base) {
    return new Hints(base, lines, raw, text, ragged);
  }

  public Hints withLines(LineRanges lines) {
    return new Hints(base, lines, raw, text, ragged);
  }

  public Hints withFormat(boolean raw, boolean text, boolean ragged) {
    return new Hints(base, lines, raw, text, ragged);
  }
}
