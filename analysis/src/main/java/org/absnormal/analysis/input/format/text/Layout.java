package org.absnormal.analysis.input.format.text;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.reading.Hints;
import org.jspecify.annotations.Nullable;

/**
 * Where a text's body starts and what shape it has, as its first lines show.
 *
 * <p>Prose, openings and endings cut the lines into blocks, and the block with the most digits is
 * the body. What stands before it is a header, unless some line there could hold digits of the
 * number too. Then the body starts at that line, and the strict reading from there names the fault.
 * So a layout refuses nothing itself.
 */
final class Layout {
  /** A header does not quote so many digits of another number. */
  private static final int SECOND_NUMBER = 200;

  /** The rows from one index up to another. */
  private record Block(int from, int to, int digits) {}

  private final Notation notation;
  private final @Nullable BaseLabel label;
  private final CounterStyle style;
  private final List<Row> rows;
  private final Block body;
  private final int start;
  private final Shape shape;

  /** Takes a sample with at least one line. */
  Layout(List<Line> sample, Notation notation, Hints hints) {
    this.notation = notation;
    int labelled = BaseLabel.indexIn(sample);
    this.label = labelled < 0 ? null : BaseLabel.of(sample.get(labelled));
    this.style = label != null ? CounterStyle.MARKED_AFTER : CounterStyle.of(sample, notation);
    this.rows = sample.stream().map(line -> Row.of(line, style, notation)).toList();
    this.body = largestBlock();
    Shape ofBlock =
        Shape.of(
            isEmpty() ? rows.subList(0, 1) : rows.subList(body.from, body.to),
            notation,
            hints.ragged());
    if (hints.lines().startsAt(sample.get(0)) && rows.get(0).hasDigits()) {
      this.start = 0;
    } else {
      this.start = isEmpty() ? rows.size() : label != null ? labelled : firstDoubt(ofBlock);
    }
    boolean joined = start < body.from && !isEmpty() && rows.get(start).isStatement();
    this.shape =
        joined ? Shape.of(rows.subList(start, body.to), notation, hints.ragged()) : ofBlock;
  }

  Notation notation() {
    return notation;
  }

  /** Returns the label, if this is the digits command's pretty format. */
  @Nullable BaseLabel label() {
    return label;
  }

  CounterStyle style() {
    return style;
  }

  Shape shape() {
    return shape;
  }

  /** Returns whether no line of the sample is a line of digits. */
  boolean isEmpty() {
    return body.from == body.to;
  }

  /** Returns how many digits the body has in the sample. */
  int digits() {
    return body.digits;
  }

  List<Row> header() {
    return rows.subList(0, start);
  }

  /** Returns the sample's rows from the start of the body. */
  List<Row> afterHeader() {
    return rows.subList(start, rows.size());
  }

  /** Returns the rows that show the base: the usual ones, or if those are few, all with digits. */
  List<Row> digitRows() {
    List<Row> all =
        afterHeader().stream()
            .filter(row -> row.hasDigits() || Prose.isDamaged(row, shape, notation))
            .toList();
    List<Row> usual = all.stream().filter(row -> row.count() == shape.width()).toList();
    return usual.size() > 2 && !shape.ragged() && shape.usual().line().isWhole() ? usual : all;
  }

  Opening opening() {
    return start < rows.size() ? rows.get(start).opening() : Opening.NONE;
  }

  /** Returns the integer part as written, even if lines in doubt stand above it, or nothing. */
  String whole() {
    return isEmpty() ? "" : Objects.toString(rows.get(body.from).opening().whole(), "");
  }

  /** Returns the exponent that ends the body, in the sample or else in the file's last lines. */
  Exponent exponent(List<Line> tail) {
    if (!isEmpty() && (body.to < rows.size() || rows.get(body.to - 1).closes())) {
      return rows.get(body.to - 1).ending().exponent();
    }
    boolean afterDigits = false;
    for (Line line : Seams.mended(tail)) {
      Row row = Row.of(line, style, notation);
      afterDigits = !row.opens() && (row.hasDigits() || (afterDigits && row.isClean()));
      if (afterDigits && row.closes()) {
        return row.ending().exponent();
      }
    }
    return Exponent.NONE;
  }

  private Block largestBlock() {
    Block largest = new Block(rows.size(), rows.size(), -1);
    for (int from = 0; from < rows.size(); from++) {
      Row first = rows.get(from);
      if (!Prose.is(first, notation) && (first.hasDigits() || first.opens())) {
        int to = from + 1;
        int digits = first.count();
        for (; to < rows.size() && !rows.get(to - 1).closes() && continues(rows.get(to)); to++) {
          digits += rows.get(to).hasDigits() ? rows.get(to).count() : 0;
        }
        largest = digits > largest.digits ? new Block(from, to, digits) : largest;
        from = to - 1;
      }
    }
    // "pi = 3.14159" is the number if there is no other.
    int[] stated = IntStream.range(0, rows.size()).filter(i -> rows.get(i).isStatement()).toArray();
    return largest.digits <= 0 && stated.length == 1
        ? new Block(stated[0], stated[0] + 1, rows.get(stated[0]).count())
        : largest;
  }

  private boolean continues(Row row) {
    return row.isBlank()
        || row.mark() != null
        || (row.isClean() ? !row.opens() && !Prose.is(row, notation) : row.line().isComment());
  }

  /** Returns the first row that could hold digits of the number. */
  private int firstDoubt(Shape shape) {
    String digits =
        rows.subList(body.from, body.to).stream()
            .filter(Row::hasDigits)
            .limit(SECOND_NUMBER)
            .map(Row::digits)
            .collect(Collectors.joining());
    int[] rivals =
        IntStream.range(0, body.from)
            .filter(i -> isLikeBody(rows.get(i), shape) && !quotes(rows.get(i), digits))
            .toArray();
    int above = body.from - 1;
    while (above >= 0 && rows.get(above).isBlank()) {
      above--;
    }
    if (rows.get(body.from).hasPoint()) {
      // A point is a strong start. It may still be a stray one, or that of a second number.
      boolean adjoins =
          rivals.length > 0 && rivals[rivals.length - 1] == above && rows.get(above).isClean();
      int mass = IntStream.of(rivals).map(i -> rows.get(i).count()).sum();
      boolean second = mass >= Math.min(SECOND_NUMBER, Math.max(Row.STATEMENT, body.digits / 2));
      return adjoins || second ? rivals[0] : body.from;
    }
    if (rivals.length > 0) {
      return rivals[0];
    }
    for (int i = above; i >= 0; i--) {
      Row row = rows.get(i);
      if (!row.isBlank() && leadsIn(i, shape) && !quotes(row, digits)) {
        return i;
      }
      if (!row.isBlank() && row.mark() == null && !row.line().isComment()) {
        break;
      }
    }
    return body.from;
  }

  private boolean isLikeBody(Row row, Shape shape) {
    if (Prose.is(row, notation)) {
      // This finds "3.14x59", but not "1. Introduction".
      boolean startsNumber =
          !row.isClean()
              && row.opening().whole() != null
              && row.opening().label() == Opening.Label.NONE
              && !row.opening().bracket()
              && row.text().substring(row.span().from()).matches("[0-9]{2}[^.]*")
              && Prose.isMainlyDigits(row, notation, 1);
      return startsNumber || Prose.isDamaged(row, shape, notation);
    }
    if (row.hasPoint()) {
      return row.count() > 0 || row.opening().label() == Opening.Label.NONE;
    }
    return row.count() == shape.width() || (row.count() >= Shape.MANY && !notation.swallowsWords());
  }

  private boolean leadsIn(int index, Shape shape) {
    Row row = rows.get(index);
    Mark mark = row.mark();
    boolean adjacent = index == body.from - 1 || shape.doubleSpaced();
    if (mark != null && mark.kind() == Mark.Kind.SIGNS) {
      return shape.isNarrow() ? adjacent : row.text().contains(",");
    }
    return (mark == null || mark.value() > 9999)
        && Prose.leadsIntoDigits(row, adjacent, shape, notation);
  }

  /** A header may show how the number begins, with the last digit rounded. */
  private boolean quotes(Row row, String digits) {
    boolean pointed = rows.get(body.from).hasPoint();
    if (!row.hasDigits() || !(row.hasPoint() || pointed)) {
      return false;
    }
    String quoted = row.digits();
    String sure = quoted.substring(0, quoted.length() - 1);
    if (!row.hasPoint()) {
      return sure.length() >= Shape.MANY && digits.contains(sure);
    }
    // Without a point of its own, the body may repeat the integer part.
    return sure.length() >= (pointed ? 1 : 3)
        && (digits.startsWith(sure) || digits.startsWith(row.opening().wholeDigits() + sure));
  }
}
