package org.absnormal.analysis.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a text's digits start and how its lines are built, as its first lines show.
 *
 * <p>Prose and points cut the lines into blocks, and the block with the most digits is the body.
 * What stands before it is a header, unless some line there could hold digits of the number too.
 * Then the digits start at that line, and the strict reading from there names the fault.
 */
final class Layout {
  /** A header does not quote so many digits of another number. */
  private static final int SECOND_NUMBER = 200;

  /** The rows from one index up to another, of which the first has digits or a point. */
  private record Block(int from, int to, int digits) {}

  private final Notation notation;
  private final @Nullable BaseLabel label;
  private final CounterStyle style;
  private final List<Row> rows;
  private final Block body;
  private final int width;
  private final int start;

  Layout(List<Line> sample, Notation notation) {
    this.notation = notation;
    int labelled = BaseLabel.indexIn(sample);
    this.label = labelled < 0 ? null : BaseLabel.of(sample.get(labelled));
    this.style = label != null ? CounterStyle.MARKED_AFTER : CounterStyle.of(sample, notation);
    this.rows = sample.stream().map(line -> Row.of(line, style, notation)).toList();
    List<Block> blocks = blocks();
    this.body =
        blocks.stream()
            .max(Comparator.comparingInt(Block::digits))
            .orElse(new Block(rows.size(), rows.size(), 0));
    this.width = usualWidth();
    int found = opensWithPoint() ? startBeforePoint(blocks) : startWithoutPoint();
    this.start = label != null ? Math.min(labelled, found) : pastQuotation(found);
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

  /** Returns how many digits the usual line holds. */
  int width() {
    return width;
  }

  /** Returns the header's rows. */
  List<Row> header() {
    return rows.subList(0, start);
  }

  /** Returns the sample's rows from the start of the digits, faulty ones included. */
  List<Row> digitRows() {
    return rows.subList(start, rows.size()).stream()
        .filter(row -> row.isClean() ? row.count() > 0 || row.hasPoint() : isFaulty(row))
        .toList();
  }

  /** Returns whether a line that is not clean is a line of digits with a fault in it. */
  boolean isFaulty(Row row) {
    Line line = row.line();
    // Among short lines, a faulty one is known by having about their length.
    boolean likeTheOthers = row.count() > 0 && Math.abs(row.count() - width) <= 1;
    boolean wordless = !Prose.hasWord(line) && row.count() >= Math.max(1, width - 1);
    boolean ledByDigit = likeTheOthers && Prose.startsWithDigit(line);
    return line.isContinuation()
        || ((wordless || ledByDigit) && !notation.swallowsWords())
        || Prose.isMainlyDigits(line, notation, likeTheOthers ? 1 : Prose.MANY_DIGITS);
  }

  /** Refuses a first line that could as well be a heading: a year, a count, a version, a word. */
  void checkFirstRow() {
    List<Row> first = digitRows().stream().limit(3).toList();
    if (!first.isEmpty() && opensWithLoneGroup(first.get(0))) {
      throw first
          .get(0)
          .line()
          .fault(
              ("'%s' may be an integer part or the first digits:"
                      + " put a point after it, or join it to the rest")
                  .formatted(first.get(0).words()[0]));
    }
    if (first.size() < 2 || !first.get(0).hasDigits() || first.get(0).hasCounter()) {
      return;
    }
    Row row = first.get(0);
    boolean regular = first.get(1).count() == width && first.get(1).isClean();
    boolean stub = row.count() < Prose.MANY_DIGITS && 2 * row.count() < width;
    boolean apart = style.isBefore() || row.line().number() + 1 < first.get(1).line().number();
    // "3.14" and a full line under it is a number; "1.0", a gap and a full line may not be.
    boolean heading = stub && regular && (!row.hasPoint() || apart || !header().isEmpty());
    if (heading || (!row.hasPoint() && isWordAmong(row, first.get(1)))) {
      throw row.line()
          .fault(
              ("%s may be a heading or the first digits: put # before a heading,"
                      + " or join digits to the next line")
                  .formatted(row.line().quoted()));
    }
  }

  /** Finds "3 14159 26535". */
  private boolean opensWithLoneGroup(Row row) {
    if (!row.isClean() || row.hasPoint() || row.groups() < 2 || notation.spelled()) {
      return false;
    }
    String[] words = row.words();
    return words[0].length() <= 2 && words[1].length() >= 5;
  }

  private boolean isWordAmong(Row row, Row next) {
    return notation.swallowsWords()
        && next.hasDigits()
        && row.groups() > 1
        && row.words()[0].length() != next.words()[0].length()
        && Arrays.stream(row.words()).anyMatch(word -> word.matches("[a-zA-Z]+"));
  }

  private List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    for (int from = 0; from < rows.size(); from++) {
      Row first = rows.get(from);
      if (!isProse(first) && (first.hasDigits() || first.hasPoint())) {
        int to = from + 1;
        int digits = first.count();
        while (to < rows.size() && !isProse(rows.get(to)) && !rows.get(to).hasPoint()) {
          digits += rows.get(to++).count();
        }
        blocks.add(new Block(from, to, digits));
        from = to - 1;
      }
    }
    return blocks;
  }

  private boolean isProse(Row row) {
    return !row.isClean() || Prose.spellsWords(row, notation);
  }

  private int usualWidth() {
    return rowsOf(body)
        .collect(Collectors.groupingBy(Row::count, Collectors.summingInt(Row::count)))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  private boolean opensWithPoint() {
    return body.from < rows.size() && rows.get(body.from).hasPoint();
  }

  /** A point is a strong start. It may still be a stray one, or that of a second number. */
  private int startBeforePoint(List<Block> blocks) {
    String digits = digitsOf(body);
    for (Block block : blocks.subList(0, blocks.indexOf(body))) {
      boolean adjoins = block.to == body.from && rowsOf(block).anyMatch(this::isLikeBody);
      String quoted = digitsOf(block);
      // A header may show how the number begins, with the last digit rounded.
      boolean quotes = !quoted.isEmpty() && digits.regionMatches(0, quoted, 0, quoted.length() - 1);
      boolean lengthy = block.digits >= SECOND_NUMBER && !notation.swallowsWords();
      if ((adjoins || lengthy) && !(quotes && rows.get(block.from).hasPoint())) {
        return block.from;
      }
    }
    return body.from;
  }

  private int startWithoutPoint() {
    int lastProse = body.from;
    for (int i = 0; i < body.from; i++) {
      Row row = rows.get(i);
      if (row.isClean() ? row.hasPoint() || isLikeBody(row) : isFaulty(row) || startsNumber(row)) {
        return i;
      }
      lastProse = row.line().text().isBlank() ? lastProse : i;
    }
    if (lastProse == body.from) {
      return body.from;
    }
    // The line just above the digits is the one that most easily holds their beginning.
    Row above = rows.get(lastProse);
    boolean doubtful =
        isProse(above) ? Prose.hasStretch(above.line(), notation) : above.hasDigits();
    return doubtful && !above.line().isComment() ? lastProse : body.from;
  }

  /** A title such as "pi = 3.14159..." is no start if the same digits begin again under it. */
  private int pastQuotation(int found) {
    if (found == rows.size() || !rows.get(found).hasDigits() || !rows.get(found).elided()) {
      return found;
    }
    String quoted = String.join("", rows.get(found).words());
    for (int i = found + 1; i < rows.size(); i++) {
      if (rows.get(i).hasDigits()) {
        return String.join("", rows.get(i).words()).startsWith(quoted) ? i : found;
      }
    }
    return found;
  }

  /** Finds "3.14x59" and "3.14159 (rounded)", but not "1. Introduction". */
  private boolean startsNumber(Row row) {
    return row.whole() != null
        && row.line().text().substring(row.from()).matches("[0-9]{2}.*")
        && Prose.isMainlyDigits(row.line(), notation, 1);
  }

  private boolean isLikeBody(Row row) {
    return row.count() >= Math.max(1, Math.min(Prose.MANY_DIGITS, width))
        && !isProse(row)
        && (!notation.swallowsWords() || row.count() == width || row.hasPoint());
  }

  private Stream<Row> rowsOf(Block block) {
    return rows.subList(block.from, block.to).stream();
  }

  private String digitsOf(Block block) {
    return rowsOf(block)
        .limit(SECOND_NUMBER)
        .flatMap(row -> Arrays.stream(row.words()))
        .collect(Collectors.joining());
  }
}
