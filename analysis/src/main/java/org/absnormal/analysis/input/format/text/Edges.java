package org.absnormal.analysis.input.format.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.absnormal.analysis.input.content.Line.End;

/** Decides whether the body's first and last lines are its own, or may be a heading or a footer. */
final class Edges {
  static final String HEADING = "may be a heading or the first digits";
  static final String ENDS_IN_DIGITS = "ends in digits, so it " + HEADING;
  static final String FOOTER = "may be a footer, a page number or the last digits";

  /** The length of a SHA-256 sum. */
  private static final int LONGEST_HEADING = 64;

  /** Text is seldom wrapped so wide. */
  private static final int LONG_LINE = 200;

  private static final Pattern DATE =
      Pattern.compile("(?:19|20)[0-9]{2}(?:[01][0-9][0-3][0-9](?:[0-9]{4}|[0-9]{6})?)?");

  private Edges() {}

  /** Refuses a first line that could as well be a year, a count, a statistic or a row of titles. */
  static void checkFirst(Row row, Layout layout) {
    Shape shape = layout.shape();
    String[] words = row.words();
    if (!row.hasPoint()
        && !layout.notation().spelled()
        && words.length > 1
        && words[0].length() <= 2
        && words[1].length() >= 5) {
      throw row.line()
          .fault(
              "'%s' may be an integer part or the first digits: put a point after it, or join it to the rest"
                  .formatted(words[0]));
    }
    List<Row> below =
        layout.afterHeader().stream().dropWhile(other -> !other.hasDigits()).skip(1).toList();
    if (below.stream().noneMatch(Row::hasDigits) || row.hasCounter() || !row.line().isWhole()) {
      return;
    }
    boolean apart = !below.get(0).hasDigits() && !shape.gapped();
    boolean titled = layout.header().stream().anyMatch(above -> !above.isBlank());
    if (!belongs(row, shape, apart, titled) || numbersColumns(row, layout)) {
      boolean sentence = row.opening().label() == Opening.Label.SENTENCE;
      throw row.line().doubt(sentence ? ENDS_IN_DIGITS : HEADING);
    }
  }

  /**
   * Returns whether a short last line could as well be a page number, a year or a count.
   *
   * @param apart whether a blank line or a mark comes before it
   */
  static boolean mayBeFooter(Row row, Shape shape, boolean apart) {
    if (row.closes() || row.goesOn()) {
      return false;
    }
    String digits = row.digits();
    if (row.groups() > 1) {
      return apart && !shape.gapped() && digits.length() < Shape.LONG;
    }
    if (DATE.matcher(digits).matches()) {
      return true;
    }
    if (shape.isLone(row)) {
      boolean underOneLine =
          !shape.usual().line().isWhole() || (shape.rows() == 2 && shape.width() > LONG_LINE);
      return apart
          || underOneLine
          || row.line().end() == End.PAGE_BREAK
          || indent(row) > indent(shape.usual()) + 4;
    }
    boolean likeOthers =
        shape.doubleSpaced() || digits.length() >= Shape.MANY || digits.length() == shape.group();
    return apart && !(shape.gapped() && likeOthers);
  }

  /** Returns whether a row's last group is no full one, and reads as a year or a date. */
  static boolean endsInDate(Row row, Shape shape) {
    String last =
        row.text().substring(row.text().lastIndexOf(' ', row.span().to() - 1) + 1, row.span().to());
    return row.groups() > 1 && last.length() != shape.group() && DATE.matcher(last).matches();
  }

  private static boolean belongs(Row row, Shape shape, boolean apart, boolean titled) {
    int count = row.count();
    Opening opening = row.opening();
    if (opening.bracket()
        || row.goesOn()
        || (count > LONGEST_HEADING && !apart)
        || count > LONG_LINE) {
      return true;
    }
    if (opening.label() == Opening.Label.SENTENCE && count < Shape.LONG) {
      return false;
    }
    if (count == shape.width()) {
      return count >= Shape.LONG || !apart;
    }
    if (row.isStatement()) {
      // A statistic is not written in groups.
      return !apart && row.groups() > 1;
    }
    boolean near = count > Shape.LONE && Math.abs(count - shape.width()) <= 2;
    boolean plausible =
        count >= Shape.MANY && (shape.ragged() || (row.groups() > 1 && count < shape.width()));
    if (!row.hasPoint()) {
      return !apart
          && (near
              || plausible
              || (shape.ragged() && shape.width() < Shape.MANY && row.groups() > 1));
    }
    // "3.14" and a full line under it is a number, but under a title it may be a version.
    boolean plain =
        opening.label() == Opening.Label.NONE
            && (count < shape.width() || shape.ragged())
            && (!titled || count >= Row.STATEMENT);
    return !apart
        && (near || plain || shape.isAsLong(row) || (plausible && count >= Row.STATEMENT));
  }

  /** Finds 0,1,2,3, with which pandas heads a table that has no titles. */
  private static boolean numbersColumns(Row row, Layout layout) {
    String[] cells = row.words();
    return layout.notation().listed()
        && cells.length > 2
        && IntStream.range(0, cells.length).allMatch(i -> cells[i].equals(Integer.toString(i)));
  }

  private static int indent(Row row) {
    return row.text().length() - row.text().stripLeading().length();
  }
}
