package org.absnormal.analysis.input.format.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.absnormal.Digits;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Lines;
import org.absnormal.analysis.input.content.Refusal;
import org.absnormal.analysis.input.reading.BaseEvidence;
import org.absnormal.analysis.input.reading.DigitReader;
import org.absnormal.analysis.input.reading.Hints;
import org.absnormal.analysis.input.reading.SetAside;
import org.absnormal.analysis.input.reading.TakenBase;
import org.jspecify.annotations.Nullable;

/**
 * Reads digits that are laid out for people: sets the header aside, and decodes the body's rows.
 */
public final class TextReader implements DigitReader {
  private final Lines lines;
  private final Seams seams = new Seams();
  private final SetAside setAside = new SetAside();
  private final TakenBase base;
  private final Layout layout;
  private final Notation notation;
  private final Body body;
  private final Exponent exponent;
  private final Fraction fraction;
  private final @Nullable Alphabets alphabets;
  private int headerLeft;
  private Exponent met = Exponent.NONE;

  /** Takes the lines, and the file's last ones if they lie beyond the sample and can be had. */
  public TextReader(Lines lines, List<Line> tail, Hints hints) {
    TextBase taken = TextBase.of(Seams.mended(lines.sample()), lines.outrunSample(), hints);
    this.lines = lines;
    this.base = taken.base();
    this.layout = taken.layout();
    this.notation = layout.notation();
    this.body = new Body(layout, base, hints, setAside);
    this.exponent = layout.exponent(tail);
    this.fraction = new Fraction(base.value(), wholePart(), exponent);
    this.headerLeft = layout.header().size();
    boolean bareLines =
        headerLeft == 0
            && !layout.opening().exists()
            && layout.shape().group() == Shape.UNGROUPED
            && layout.shape().rows() <= Alphabets.MOST_LINES
            && hints.lines().isAll();
    this.alphabets = bareLines ? new Alphabets(layout.shape().rows()) : null;
  }

  @Override
  public TakenBase base() {
    return base;
  }

  @Override
  public String format() {
    StringJoiner format = new StringJoiner(" ").add(notation.listed() ? "a list" : "text");
    Row first = body.first();
    if (first != null && first.line().number() > 1) {
      format.add("from line " + first.line().number());
    }
    if (first != null && first.hasPoint()) {
      format.add("after '" + first.opening().whole() + ".'");
    }
    if (notation.spelled()) {
      format.add("in decimal values");
    } else if (layout.shape().ragged() && !notation.listed()) {
      format.add("in ragged lines");
    }
    if (body.hasCounters()) {
      format.add("with position counters");
    }
    return exponent.power() == 0
        ? format.toString()
        : format + ", the point moved by its exponent " + exponent.power();
  }

  @Override
  public String setAside() {
    return setAside.report();
  }

  @Override
  public long skipped() {
    return body.skipped();
  }

  @Override
  public Digits next() throws IOException {
    while (!fraction.isFull() || body.isInSuspense()) {
      Line line = seams.next(lines);
      if (line == null) {
        finish();
        break;
      }
      if (headerLeft > 0) {
        headerLeft--;
        setAside.add("the header", line, BaseEvidence.declares(line) ? 0 : line.numerals());
        continue;
      }
      Row row = body.take(Row.of(line, layout.style(), notation));
      if (row != null) {
        append(row);
      }
    }
    return fraction.take();
  }

  private void append(Row row) {
    String text = row.text();
    int to = row.span().to();
    int limit = base.value();
    boolean spelled = notation.spelled();
    int highest = 0;
    for (int i = row.span().from(); i < to; i++) {
      char c = text.charAt(i);
      if (c == ' ') {
        continue;
      }
      int start = i;
      int value = Notation.valueOf(c);
      while (spelled && i + 1 < to && text.charAt(i + 1) != ' ') {
        value = Math.min(Digits.MAX_BASE, 10 * value + Notation.valueOf(text.charAt(++i)));
      }
      if (value >= limit) {
        throw row.line().fault(start, base.noDigit("'" + text.substring(start, i + 1) + "'"));
      }
      highest = Math.max(highest, value);
      fraction.add(value);
    }
    if (row.count() > 0) {
      lines.gaveDigits();
      if (alphabets != null && !row.hasCounter()) {
        alphabets.check(row, highest);
      }
    }
    if (row.ending().exponent().exists()) {
      checkExponent(row);
    }
  }

  private void checkExponent(Row row) {
    met = row.ending().exponent();
    if (!met.suits(base.value(), layout.opening().whole() != null)) {
      throw row.line().fault(row.ending().start(), "an exponent that does not suit these digits");
    }
    if (met.power() != exponent.power()) {
      throw row.line()
          .fault(
              "the exponent moves the point, and came too late to be heeded, so the digits so far"
                  + " are misplaced; give an unzipped file that ends with it, not a pipe");
    }
  }

  private void finish() {
    body.finish();
    if (met.power() != exponent.power()) {
      throw new Refusal(
          "the exponent near its end is not its number's, so the digits so far are misplaced;"
              + " name the lines to read with --input-lines");
    }
  }

  /** Returns the integer part's digits, if an exponent moves the point into them. */
  private int[] wholePart() {
    String whole = exponent.power() < 0 ? layout.opening().wholeDigits() : "";
    int[] digits =
        notation.spelled() && !whole.isEmpty()
            ? Arrays.stream(whole.split(" ", -1)).mapToInt(Integer::parseInt).toArray()
            : whole.chars().map(c -> Notation.valueOf((char) c)).toArray();
    if (Arrays.stream(digits).anyMatch(digit -> digit >= base.value())) {
      throw layout.afterHeader().get(0).line().fault(base.noDigit("'" + whole + "'"));
    }
    return digits;
  }
}
