package org.absnormal.cli.output;

import java.util.List;
import org.absnormal.Digits;
import org.absnormal.cli.argument.Count;
import org.absnormal.cli.terminal.Console;

/** Aligned rows for people to read. It writes whole lines, so that bases can take turns. */
final class PrettyWriter implements DigitWriter {
  private static final int LETTERS_IN_LINE = 50;
  private static final int VALUES_IN_LINE = 10;

  private final Console console;
  private final Excerpt excerpt;
  private final String label;
  private final int lineLength;
  private final int lineWidth;
  private Digits rest;
  private long position;

  PrettyWriter(Console console, Excerpt excerpt, int base) {
    this.console = console;
    this.excerpt = excerpt;
    this.label = excerpt.label(base);
    this.lineLength = base <= Character.MAX_RADIX ? LETTERS_IN_LINE : VALUES_IN_LINE;
    this.lineWidth = columns(Digits.of(base, new int[lineLength])).length();
    this.rest = Digits.of(base);
    this.position = excerpt.from();
  }

  @Override
  public void write(Digits run) {
    Digits digits = Digits.concat(run.base(), List.of(rest, run));
    StringBuilder text = new StringBuilder();
    int start = 0;
    for (; start + lineLength <= digits.length(); start += lineLength) {
      appendLine(text, digits.slice(start, start + lineLength));
    }
    rest = digits.slice(start, digits.length());
    console.write(text.toString());
  }

  @Override
  public void flush() {
    if (rest.length() > 0) {
      writeRest();
    }
  }

  @Override
  public void end() {
    if (position == excerpt.from()) {
      writeRest();
    }
  }

  private void writeRest() {
    console.write(appendLine(new StringBuilder(), rest).toString());
  }

  private StringBuilder appendLine(StringBuilder text, Digits digits) {
    boolean labelled =
        position == excerpt.from() || (excerpt.follows() && excerpt.bases().size() > 1);
    String shown = columns(digits);
    text.append(labelled ? label : " ".repeat(label.length()));
    text.append(position == 0 ? "  0." : "    ").append(shown);
    position += digits.length();
    if (digits.length() > 0 && (excerpt.from() > 0 || excerpt.count() > lineLength)) {
      text.append(" ".repeat(lineWidth - shown.length())).append(" : ");
      text.append(Count.format(position));
    }
    return text.append('\n');
  }

  /** Writes letters as they are, and values each in a column as wide as the largest. */
  static String columns(Digits digits) {
    if (digits.base() <= Character.MAX_RADIX) {
      return digits.toString();
    }
    int width = Integer.toString(digits.base() - 1).length() + 1;
    StringBuilder text = new StringBuilder();
    for (int digit : digits) {
      String value = Integer.toString(digit);
      text.append(" ".repeat(width - value.length())).append(value);
    }
    return text.toString();
  }
}
