package org.absnormal.analysis.input.reading;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.absnormal.analysis.input.content.Line;

/** Keeps account of the digits in a file that were not taken for the number's, for the note. */
public final class SetAside {
  private record Part(long digits, long firstLine, long lastLine) {
    Part and(Part later) {
      return new Part(digits + later.digits, firstLine, later.lastLine);
    }

    String describe(String where) {
      return String.format(
          Locale.ROOT,
          "%,d %s in %s (%s)",
          digits,
          digits == 1 ? "digit" : "digits",
          where,
          firstLine == lastLine ? "line " + firstLine : "lines " + firstLine + " to " + lastLine);
    }
  }

  private final Map<String, Part> parts = new LinkedHashMap<>();

  /** Adds a whole line to a part of the file, such as "the header". */
  public void add(String where, Line line) {
    add(where, line, line.numerals());
  }

  public void add(String where, Line line, long digits) {
    if (digits > 0) {
      parts.merge(where, new Part(digits, line.number(), line.number()), Part::and);
    }
  }

  /** Returns the account in words, or nothing if it is empty. */
  public String report() {
    return parts.isEmpty()
        ? ""
        : parts.entrySet().stream()
            .map(part -> part.getValue().describe(part.getKey()))
            .collect(Collectors.joining(", ", "set aside ", ""));
  }
}
