package org.absnormal.analysis.input.format.text;

import java.util.function.Supplier;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Line.End;
import org.absnormal.analysis.input.content.Refusal;
import org.absnormal.analysis.input.reading.Hints;

/** Holds the body's lines of digits to its shape. Only the first and the last may differ. */
final class Regularity {
  private static final String WAYS_OUT =
      "; leave it out with --input-lines, or take it with --input-format ragged";

  private final Layout layout;
  private final Shape shape;
  private final Hints hints;
  private final Doubts doubts;

  Regularity(Layout layout, Hints hints, Doubts doubts) {
    this.layout = layout;
    this.shape = layout.shape();
    this.hints = hints;
    this.doubts = doubts;
  }

  /**
   * Checks the next row of digits.
   *
   * @param apart whether a blank line or a mark comes before it
   * @param counted whether a counter vouches for its length
   */
  void check(Row row, boolean first, boolean apart, boolean counted) {
    Line line = row.line();
    if (shape.usual().goesOn() && !row.goesOn() && line.end() != End.NEXT_PIECE) {
      doubts.ifMore(() -> line.doubt("ends the number, with no backslash, and more digits follow"));
    }
    if (hints.ragged()) {
      return;
    }
    if (first && !hints.lines().startsAt(line)) {
      Edges.checkFirst(row, layout);
    }
    if (!counted) {
      checkGroups(row, first);
    }
    if (!counted && !first) {
      checkWidth(row, apart);
    }
  }

  private void checkGroups(Row row, boolean first) {
    Line line = row.line();
    // The usual count vouches for the groups, unless it counts the groups themselves.
    if (row.count() == shape.width()
        && line.isWhole()
        && shape.rows() > 2
        && !layout.notation().spelled()) {
      return;
    }
    boolean mayBeCut = first || (shape.ragged() && !shape.usual().goesOn());
    int odd = shape.oddGroup(row, mayBeCut && !line.isContinuation());
    if (odd >= 0) {
      throw line.fault(odd, line.quoted() + " is not grouped like the other digits" + WAYS_OUT);
    }
    if (Edges.endsInDate(row, shape) && !hints.lines().endsAt(line)) {
      doubts.ifLast(() -> line.doubt("ends in a number that may be a year or the last digits"));
    }
  }

  private void checkWidth(Row row, boolean apart) {
    Line line = row.line();
    boolean named = hints.lines().endsAt(line);
    boolean mustFit = shape.isLone(row) || !shape.ragged();
    if (row.count() > shape.width() && mustFit && shape.usual().line().isWhole()) {
      throw odd(row).get();
    }
    if (!line.isWhole()) {
      return;
    }
    if (row.count() == shape.width()) {
      if (shape.isNarrow() && !named && line.end() == End.PAGE_BREAK && row.count() < 3) {
        throw line.doubt("ends a page, and may be its number or digits");
      }
      if (shape.isNarrow() && !named && apart && !shape.doubleSpaced()) {
        doubts.ifAlone(() -> line.doubt("stands alone, and may be a page number or digits"));
      }
      return;
    }
    if (mustFit) {
      doubts.ifMore(odd(row));
    }
    if (!named && (mustFit || row.count() < Shape.LONG) && Edges.mayBeFooter(row, shape, apart)) {
      doubts.ifLast(() -> line.doubt(Edges.FOOTER));
    }
  }

  private Supplier<Refusal> odd(Row row) {
    String cause =
        shape.isLone(row)
            ? " is a lone number, and neither the next page number nor the position"
            : " has %s digits, where the other lines have %s%s"
                .formatted(
                    row.count(),
                    shape.width(),
                    row.count() > shape.width() ? ", and the rest is not the position" : "");
    return () -> row.line().fault(row.line().quoted() + cause + WAYS_OUT);
  }
}
