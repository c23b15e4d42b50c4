package org.absnormal.analysis.input.format.text;

import java.util.List;
import java.util.Locale;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Line.End;
import org.absnormal.analysis.input.content.Refusal;
import org.absnormal.analysis.input.reading.Hints;
import org.absnormal.analysis.input.reading.SetAside;
import org.absnormal.analysis.input.reading.TakenBase;
import org.jspecify.annotations.Nullable;

/**
 * Holds each row from the body's start to the rule. It is a line of the body's shape, a number that
 * is checked, or a comment or footer that is set aside. Anything else is refused.
 */
final class Body {
  private final Layout layout;
  private final Shape shape;
  private final TakenBase base;
  private final Hints hints;
  private final SetAside setAside;
  private final Counters counters;
  private final Marks marks;
  private final Doubts doubts = new Doubts();
  private final Regularity regularity;

  /** Whether the count of a line's digits and groups is all that there is to check of it. */
  private final boolean plainLines;

  /** The row that opened the number, and the latest that had digits. */
  private @Nullable Row first;

  private @Nullable Row previous;
  private long read;
  private long readAtMark = -1;

  /** Whether a blank line or a mark has come since the last digits. */
  private boolean apart;

  private boolean closed;
  private boolean inFooter;

  Body(Layout layout, TakenBase base, Hints hints, SetAside setAside) {
    this.layout = layout;
    this.shape = layout.shape();
    this.base = base;
    this.hints = hints;
    this.setAside = setAside;
    this.counters = new Counters(layout.style(), layout.label() != null);
    this.marks = new Marks(layout);
    this.regularity = new Regularity(layout, hints, doubts);
    this.plainLines =
        layout.style() == CounterStyle.NONE
            && base.value() <= 16
            && !layout.notation().spelled()
            && !shape.usual().goesOn()
            && shape.rows() > 2;
  }

  /**
   * Takes the next row. Returns the part of it that belongs to the number, or null if none does.
   */
  @Nullable Row take(Row row) {
    if (isUsual(row)) {
      previous = row;
      read += row.count();
      return row;
    }
    if (row.isBlank()) {
      apart = true;
      return null;
    }
    if (first != null && BaseLabel.of(row.line()) != null) {
      throw row.line().fault("a second number starts here; give the digits of one base");
    }
    if (!inFooter && isCheckedMark(row)) {
      apart = true;
      return null;
    }
    boolean named = first == null && row.isStatement();
    if (Prose.is(row, layout.notation()) && !named) {
      takeProse(row);
      return null;
    }
    return takeDigits(withoutPosition(row));
  }

  /** Refuses what only the end of the file shows to be in doubt. */
  void finish() {
    counters.finish();
    doubts.meetEnd();
    if (first != null && first.opening().bracket() && !closed) {
      throw first.line().fault("the bracket or quote is never closed, so the file is cut short");
    }
  }

  /** Returns whether the rows to come may yet cast doubt on the digits last taken. */
  boolean isInSuspense() {
    return doubts.arePending();
  }

  @Nullable Row first() {
    return first;
  }

  boolean hasCounters() {
    return counters.any() || marks.count();
  }

  long skipped() {
    return counters.skipped();
  }

  /** Most rows are just like the one above them, and need none of the checks. */
  private boolean isUsual(Row row) {
    return plainLines
        && row.count() == shape.width()
        && row.groups() == shape.usual().groups()
        && row.isPlain()
        && previous != null
        && !apart
        && !doubts.arePending();
  }

  private boolean isCheckedMark(Row row) {
    Line line = row.line();
    Mark mark = Marks.of(row, shape);
    boolean bare = row.mark() == null;
    if (mark == null || (bare && previous == null && hints.lines().startsAt(line))) {
      return false;
    }
    boolean early = bare && read < Shape.MANY;
    Marks.Meaning meaning = marks.check(mark, early ? Long.MIN_VALUE / 2 : skipped() + read);
    if (meaning == Marks.Meaning.NONE) {
      if (bare || mark.kind() != Mark.Kind.SIGNS) {
        return false;
      }
      throw previous == null ? line.doubt(Edges.HEADING) : wrongMark(line);
    }
    if (meaning == Marks.Meaning.PAGE) {
      setAside.add("page numbers", line);
    }
    // A last line of digits may happen to be the number that was due.
    boolean likeDigits = !apart || shape.doubleSpaced() || read == readAtMark;
    boolean chance = meaning == Marks.Meaning.PAGE ? likeDigits : mayBeChance(mark.value());
    readAtMark = read;
    if (bare && chance && doubts.allowsMore()) {
      doubts.ifLast(() -> line.doubt(Edges.FOOTER));
    }
    return true;
  }

  /** Returns whether the last digits would spell a number more than once in a thousand files. */
  private boolean mayBeChance(long value) {
    String written = Long.toString(value);
    return written.chars().allMatch(c -> c - '0' < base.value())
        && Math.pow(base.value(), written.length()) < 1000;
  }

  private Refusal wrongMark(Line line) {
    return line.doubt(
        String.format(
            Locale.ROOT,
            "is neither the next page number nor the position, which is %,d",
            skipped() + read));
  }

  /** Some files note the position beside a line now and then, with no mark to show it. */
  private Row withoutPosition(Row row) {
    boolean usual = row.count() == shape.width() && row.groups() <= shape.usual().groups();
    if ((usual && shape.rows() > 1)
        || row.groups() < 2
        || layout.style() != CounterStyle.NONE
        || layout.notation().spelled()
        || row.line().end() == End.NEXT_PIECE) {
      return row;
    }
    for (CounterStyle style : List.of(CounterStyle.BARE_AFTER, CounterStyle.BARE_BEFORE)) {
      Row rest = Row.of(row.line(), style, layout.notation());
      long position = style.isBefore() ? read : read + rest.count();
      // A small position among small groups is too easily one of them.
      boolean distinct = shape.group() == Shape.UNGROUPED || shape.group() > 3;
      boolean telling =
          position >= CounterStyle.LEAST_TOTAL || (rest.count() == shape.width() && distinct);
      if (rest.hasCounter()
          && rest.hasDigits()
          && telling
          && marks.isPosition(rest.counter(), position)) {
        if (rest.count() != shape.width() && mayBeChance(rest.counter())) {
          throw row.line().doubt("ends in a number that may be the position or the last digits");
        }
        return new Row(
            row.line(), row.text(), -1, rest.opening(), rest.span(), rest.ending(), null);
      }
    }
    return row;
  }

  private Row takeDigits(Row row) {
    Line line = row.line();
    if (inFooter && (row.opens() || row.hasDigits())) {
      doubts.meetDigits(true);
    }
    if (row.opens() && first != null) {
      throw line.fault(
          row.span().from() - 1,
          "a point, comma or bracket among the digits that began on line " + first.line().number());
    }
    first = first == null ? row : first;
    if (row.hasDigits()) {
      if (followsParagraph()) {
        doubts.allowMore();
      }
      doubts.meetDigits(apart);
    }
    if (row.hasDigits() || row.hasCounter()) {
      counters.check(row, read, first.hasPoint());
    }
    if (row.hasDigits()) {
      regularity.check(row, previous == null, apart, row.hasCounter() && counters.countDigits());
      previous = row;
      read += row.count();
      apart = false;
    }
    if (row.closes() && !inFooter) {
      closed = true;
      String cause =
          row.ending().ellipsis()
              ? "digits are left out at the ellipsis"
              : "the number ends here, and more digits follow";
      doubts.ifMore(() -> line.fault(cause));
    }
    return row;
  }

  /** Paragraphs of a round number of digits may each end in a short line. */
  private boolean followsParagraph() {
    return apart
        && !closed
        && previous != null
        && !shape.isLone(previous)
        && (read % 250 == 0 || read % 256 == 0);
  }

  private void takeProse(Row row) {
    Line line = row.line();
    Notation notation = layout.notation();
    boolean damaged = Prose.isDamaged(row, shape, notation);
    if (inFooter) {
      if (damaged) {
        doubts.meetDigits(true);
      }
    } else if (Prose.spellsWords(row, notation)) {
      throw line.doubt("may be words or digits");
    } else if (damaged || (row.mark() == null && Prose.isWordless(row))) {
      throw stray(row, base);
    } else if (first == null) {
      throw line.doubt(Prose.endsInDigits(row) ? Edges.ENDS_IN_DIGITS : Edges.HEADING);
    } else if (line.isComment()) {
      setAside.add("comments", line);
      return;
    } else if (row.mark() == null && Prose.trailsDigits(row, !apart && !closed, shape, notation)) {
      throw line.doubt("may be a footer, or hold the last digits");
    } else {
      inFooter = true;
      doubts.ifMore(
          () -> row.mark() != null ? wrongMark(line) : line.doubt("interrupts the digits"));
    }
    setAside.add("the footer", line);
  }

  static Refusal stray(Row row, TakenBase base) {
    int at = row.span().stray();
    if (at < 0) {
      return row.line().doubt(Edges.HEADING);
    }
    boolean cell = row.text().charAt(at) == ' ';
    return row.line().fault(at, cell ? "a cell is empty" : base.noDigit(row.line().quoted(at)));
  }
}
