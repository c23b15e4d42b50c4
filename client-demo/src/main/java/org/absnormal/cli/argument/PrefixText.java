package org.absnormal.cli.argument;

import java.util.regex.Pattern;
import org.absnormal.Digits;
import org.absnormal.cli.terminal.CommandException;

/**
 * Reads a prefix as people type it. Blanks, and the marks that dates and groups are written with,
 * only stand between digits. But a lone point or comma is the number's own, and what stands before
 * it is an integer part, which must be 0.
 */
final class PrefixText {
  /** With the blanks that come along when digits are pasted, and a byte-order mark. */
  private static final String BLANK = "\\p{javaWhitespace}\\p{Z}\\uFEFF";

  private static final Pattern BLANKS = Pattern.compile("[" + BLANK + "]+");
  private static final Pattern MARKS = Pattern.compile("[" + BLANK + ".,/_\\p{Pd}]+");

  /** An ellipsis would pass for more points, and so hide the number's own. */
  private static final Pattern ELLIPSIS = Pattern.compile(" ?(\\.\\.\\.\\.?|\\u2026)$");

  private static final String BETWEEN_0_AND_1 =
      "--prefix takes the digits after the point, since the number lies between 0 and 1";

  private static final int DIGITS_SHOWN = 20;

  private PrefixText() {}

  static Digits parse(String typed, int base) {
    String text = ELLIPSIS.matcher(BLANKS.matcher(typed).replaceAll(" ").strip()).replaceFirst("");
    if (text.startsWith("-")) {
      throw CommandException.usage(BETWEEN_0_AND_1 + ": leave out the sign");
    }
    int point = point(text, base);
    String whole = text.substring(0, Math.max(point, 0)).strip();
    Digits fraction = digits(text.substring(point + 1), base);
    if (whole.isEmpty() || whole.equals("0")) {
      return fraction;
    }
    String all = shown(digits(text, base));
    throw CommandException.usage(
        fraction.length() == 0
            ? "%s: type %s for 0.%s".formatted(BETWEEN_0_AND_1, all, all)
            : "%s: type %s, or %s to keep every digit"
                .formatted(BETWEEN_0_AND_1, shown(fraction), all));
  }

  /** Returns where the number's own point stands, or -1 if it has none. */
  private static int point(String text, int base) {
    if (text.startsWith("0.") || isLone('.', text)) {
      return text.indexOf('.');
    }
    // Digits that are written as values need something between them, so 0,14 is two of those.
    return base <= Character.MAX_RADIX && isLone(',', text) ? text.indexOf(',') : -1;
  }

  private static boolean isLone(char mark, String text) {
    return text.indexOf(mark) >= 0 && text.indexOf(mark) == text.lastIndexOf(mark);
  }

  private static Digits digits(String text, int base) {
    try {
      return Digits.parse(
          base, MARKS.matcher(text).replaceAll(base <= Character.MAX_RADIX ? "" : " "));
    } catch (IllegalArgumentException e) {
      throw CommandException.usage("--prefix: " + e.getMessage());
    }
  }

  private static String shown(Digits digits) {
    return digits.length() <= DIGITS_SHOWN
        ? digits.toString()
        : digits.slice(0, DIGITS_SHOWN) + "...";
  }
}
