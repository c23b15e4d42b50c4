package org.absnormal.analysis.input.format;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.absnormal.Digits;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Refusal;
import org.absnormal.analysis.input.reading.DigitReader;
import org.absnormal.analysis.input.reading.TakenBase;

/**
 * Text in a web page. Digits on lines of their own, as in a {@code pre} block, are read like any
 * others. If the page is refused, the message names HTML as the cause.
 */
record Markup(DigitReader text) implements DigitReader {
  private static final Pattern TAG =
      Pattern.compile(
          "(?i)<(?:!doctype |\\?xml |/?(?:html|head|body|pre|br|p|div|span|table|tr|td)[ />])");

  static DigitReader explaining(List<Line> sample, Supplier<DigitReader> text) {
    if (sample.stream().map(Line::text).noneMatch(s -> s.contains("<") && TAG.matcher(s).find())) {
      return text.get();
    }
    try {
      return new Markup(text.get());
    } catch (Refusal refusal) {
      throw explained(refusal);
    }
  }

  @Override
  public TakenBase base() {
    return text.base();
  }

  @Override
  public String format() {
    return text.format();
  }

  @Override
  public String setAside() {
    return text.setAside();
  }

  @Override
  public long skipped() {
    return text.skipped();
  }

  @Override
  public Digits next() throws IOException {
    try {
      return text.next();
    } catch (Refusal refusal) {
      throw explained(refusal);
    }
  }

  private static Refusal explained(Refusal refusal) {
    String cause = String.valueOf(refusal.getMessage());
    return new Refusal(
        "it is HTML or XML; save the page as plain text, or download the raw file"
            + (cause.startsWith("line ") ? " (" + cause + ")" : ""));
  }
}
