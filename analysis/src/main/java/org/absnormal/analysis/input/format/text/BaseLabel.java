package org.absnormal.analysis.input.format.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.absnormal.analysis.input.content.Line;
import org.jspecify.annotations.Nullable;

/**
 * The "base 10" that opens a line of the digits command's pretty format.
 *
 * @param end the index after it
 */
record BaseLabel(int base, int end) {
  private static final Pattern FORM =
      Pattern.compile(" *base +([0-9]{1,5})(?=  0\\.| {4,9}[0-9a-z])");

  static @Nullable BaseLabel of(Line line) {
    if (line.isContinuation() || line.text().indexOf('s') < 0) {
      return null;
    }
    Matcher label = FORM.matcher(line.text());
    return label.lookingAt() ? new BaseLabel(Integer.parseInt(label.group(1)), label.end()) : null;
  }

  /** Returns the index of the first line that has a label, or -1. */
  static int indexIn(List<Line> lines) {
    for (int i = 0; i < lines.size(); i++) {
      if (of(lines.get(i)) != null) {
        return i;
      }
    }
    return -1;
  }
}
