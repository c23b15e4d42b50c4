package org.absnormal.analysis.input;

import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import org.absnormal.Digits;
import org.jspecify.annotations.Nullable;

/**
 * Reads digits that are laid out for people. From the first digit on, each line must be digits,
 * blank or a comment, until prose starts a footer, after which no digits may come.
 */
final class TextReader implements DigitReader {

  private final Lines lines;
  private final TakenBase base;
  private final Layout layout;
  private final Notation notation;
  private final Counters counters;
  private final RunBuffer run;
  private long read;

  /** Whether the last line of digits was a full one, and no gap has followed it. */
  private boolean mayGoOn;

  private @Nullable Row first;

  /** Whether a bare count has turned up on a line that it made longer or shorter than usual. */
  private boolean milestones;

  /** Once the digits have ended, what to throw if more of them come. */
  private @Nullable InputException interruption;

  TextReader(Lines lines, @Nullable Integer given) {
    TextBase taken = TextBase.of(lines.sample(), given);
    this.lines = lines;
    this.base = taken.base();
    this.layout = taken.layout();
    this.notation = layout.notation();
    this.counters = new Counters(layout.style(), layout.label() != null);
    this.run = new RunBuffer(base.value());
    if (layout.header().size() == lines.sample().size()) {
      throw noDigits(layout.header());
    }
    layout.checkFirstRow();
    lines.skip(layout.header().size());
  }

  @Override
  public TakenBase base() {
    return base;
  }

  @Override
  public String format() {
    StringJoiner format = new StringJoiner(" ").add("text");
    if (first != null && first.line().number() > 1) {
      format.add("from line " + first.line().number());
    }
    if (first != null && first.whole() != null) {
      format.add("after '" + first.whole() + ".'");
    }
    if (notation.spelled()) {
      format.add("in decimal values");
    }
    return counters.any() || milestones ? format + " with position counters" : format.toString();
  }

  @Override
  public long skipped() {
    return counters.skipped();
  }

  @Override
  public Digits next() throws IOException {
    while (!run.isFull()) {
      Line line = lines.next();
      if (line == null) {
        counters.finish();
        break;
      }
      if (first != null && BaseLabel.of(line) != null) {
        throw line.fault("a second number starts here; give the digits of one base");
      }
      Row row = Row.of(line, layout.style(), notation);
      if (interruption != null) {
        if (row.isClean() ? row.count() > 0 : layout.isFaulty(row)) {
          throw interruption;
        }
      } else if (row.isClean()) {
        take(row);
      } else {
        leave(row);
      }
    }
    return run.take();
  }

  private void take(Row whole) {
    Row row = withoutMilestone(whole);
    if (row == null) {
      return;
    }
    Line line = row.line();

    if (row.hasPoint() && first != null) {
      throw line.fault(
          row.from() - 1,
          "a point or comma among the digits that began on line " + first.line().number());
    }
    if (Prose.spellsWords(row, notation)) {
      throw line.fault(line.quoted() + " may be words or digits: put # before words");
    }
    if (row.hasPoint() || row.hasDigits()) {
      first = first == null ? row : first;
    }
    if (row.hasDigits() || row.hasCounter()) {
      counters.check(row, read, first != null && first.hasPoint());
    }
    append(row);
    mayGoOn = row.count() >= layout.width();
    if (row.elided()) {
      interruption = line.fault("digits are left out at the ellipsis");
    } else if (milestones && row.hasDigits() && row.count() != layout.width()) {
      interruption = line.fault(line.quoted() + " is neither a full line nor the right position");
    }
  }

  /**
   * Some files note the position only now and then, with no mark to show it. Returns the row
   * without such a number, or null if the line holds nothing else.
   */
  private @Nullable Row withoutMilestone(Row row) {
    if (row.count() == layout.width() || row.count() == 0 || layout.style() != CounterStyle.NONE) {
      return row;
    }
    String alone = row.line().text().strip().replace(",", "");
    if (read >= CounterStyle.LEAST_TOTAL
        && !row.line().isContinuation()
        && (alone.equals(Long.toString(read)) || alone.equals(Long.toString(read + 1)))) {
      milestones = true;
      return null;
    }
    for (CounterStyle style : List.of(CounterStyle.BARE_AFTER, CounterStyle.BARE_BEFORE)) {
      Row rest = Row.of(row.line(), style, notation);
      long distance = rest.counter() - (style.isBefore() ? read : read + rest.count());
      if (rest.count() == layout.width()
          && (distance == 0 || (distance == 1 && style.isBefore()))) {
        milestones = true;
        return rest;
      }
    }
    return row;
  }

  private void append(Row row) {
    String text = row.line().text();
    for (int i = row.from(); i < row.to(); i++) {
      if (text.charAt(i) == ' ') {
        continue;
      }
      int start = i;
      int value = Notation.valueOf(text.charAt(i));
      while (notation.spelled() && i + 1 < row.to() && text.charAt(i + 1) != ' ') {
        value = Math.min(Digits.MAX_BASE, 10 * value + Notation.valueOf(text.charAt(++i)));
      }
      if (value >= base.value()) {
        throw row.line().fault(start, base.noDigit("'" + text.substring(start, i + 1) + "'"));
      }
      run.add(value);
    }
    read += row.count();
  }

  /** Passes over a comment, or starts the footer, if the line cannot be digits with a fault. */
  private void leave(Row row) {
    Line line = row.line();
    InputException stray = stray(row);
    boolean prose = !Prose.startsWithDigit(line) && (Prose.hasWord(line) || Prose.isRule(line));

    if (first == null || !prose || layout.isFaulty(row)) {
      throw stray;
    }
    if (!line.isComment()) {
      if (Prose.hasStretch(line, notation) || (mayGoOn && Prose.endsWithDigits(line))) {
        throw stray;
      }
      interruption = line.fault(line.quoted() + " interrupts the digits");
    }
  }

  private InputException stray(Row row) {
    return row.line().fault(row.stray(), base.noDigit(row.line().quoted(row.stray())));
  }

  private InputException noDigits(List<Row> rows) {
    return rows.stream()
        .filter(row -> !row.isClean())
        .max((a, b) -> Integer.compare(a.count(), b.count()))
        .map(this::stray)
        .orElseGet(() -> new InputException("it is empty"));
  }
}
