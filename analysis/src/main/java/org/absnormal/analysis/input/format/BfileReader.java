package org.absnormal.analysis.input.format;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.absnormal.Digits;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Line.End;
import org.absnormal.analysis.input.content.Lines;
import org.absnormal.analysis.input.content.Refusal;
import org.absnormal.analysis.input.reading.BaseEvidence;
import org.absnormal.analysis.input.reading.DigitReader;
import org.absnormal.analysis.input.reading.RunBuffer;
import org.absnormal.analysis.input.reading.SetAside;
import org.absnormal.analysis.input.reading.TakenBase;
import org.jspecify.annotations.Nullable;

/**
 * Reads an OEIS b-file, or a CSV table like it: lines "n a(n)" with consecutive n, and comments. It
 * marks no point, so every term is a digit after the point.
 */
final class BfileReader implements DigitReader {
  private static final Pattern TERM =
      Pattern.compile(
          "[ \"]*+(-?[0-9]{1,18}+)(?:\\.0)?+\"?+(?: *+[,;] *+| ++)"
              + "\"?+(-?[0-9]{1,5}+)(?:\\.0)?+[ \",;]*+(#.*)?");

  /** The format is judged on so many lines. */
  private static final int WITNESSES = 20;

  private record Term(long index, int value, @Nullable String comment) {
    static @Nullable Term of(Line line) {
      String text = line.text();
      int space = text.indexOf(' ');
      if (isNumber(text, 0, space, 18) && isNumber(text, space + 1, text.length(), 5)) {
        return new Term(
            Long.parseLong(text, 0, space, 10),
            Integer.parseInt(text, space + 1, text.length(), 10),
            null);
      }
      Matcher term = TERM.matcher(text);
      return term.matches()
          ? new Term(
              Long.parseLong(text, term.start(1), term.end(1), 10),
              Integer.parseInt(text, term.start(2), term.end(2), 10),
              term.group(3))
          : null;
    }

    /** Spares the usual line the pattern, which would take most of the time. */
    private static boolean isNumber(String text, int from, int to, int longest) {
      int end = from;
      while (end < to && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
        end++;
      }
      return end == to && to > from && to - from <= longest;
    }
  }

  private final Lines lines;
  private final TakenBase base;
  private final RunBuffer run;
  private final SetAside setAside = new SetAside();
  private final long firstIndex;
  private long nextIndex;

  BfileReader(Lines lines, @Nullable Integer given) {
    List<Line> sample = lines.sample();
    List<Line> header = sample.subList(0, start(sample));
    List<Term> terms = terms(sample.subList(header.size(), sample.size()));
    this.lines = lines;
    this.firstIndex = terms.get(0).index;
    this.nextIndex = firstIndex;
    header.stream()
        .filter(line -> !isIdle(line))
        .reduce((above, below) -> below)
        .filter(this::mayBeTerm)
        .ifPresent(
            line -> {
              throw noTerm(line);
            });
    TakenBase stated = BaseEvidence.stated(header, given);
    this.base = stated != null ? stated : infer(header, terms);
    this.run = new RunBuffer(base.value());
    header.stream()
        .filter(line -> !BaseEvidence.declares(line))
        .forEach(line -> setAside.add("the header", line));
    lines.skip(header.size());
  }

  /** Most of the first lines must be terms in order, so that a fault among them is still named. */
  static boolean recognises(List<Line> sample) {
    List<Line> first =
        sample.stream().skip(start(sample)).filter(line -> !isIdle(line)).limit(WITNESSES).toList();
    List<Term> terms = terms(first);
    if (first.size() == 1) {
      return terms.size() == 1
          && sample.get(0).isComment()
          && sample.stream().filter(line -> !isIdle(line)).count() == 1;
    }
    int inOrder = 0;
    for (int i = 1; i < terms.size(); i++) {
      inOrder += terms.get(i).index == terms.get(i - 1).index + 1 ? 1 : 0;
    }
    // Bits in pairs go from 0 to 1 every other line at most.
    return inOrder > 0 && 3 * inOrder >= 2 * (first.size() - 1) - (first.size() > 4 ? 2 : 0);
  }

  @Override
  public TakenBase base() {
    return base;
  }

  @Override
  public String format() {
    return "b-file with every term, from n = " + firstIndex + ", taken as a digit after the point";
  }

  @Override
  public String setAside() {
    return setAside.report();
  }

  @Override
  public long skipped() {
    return Math.max(0, firstIndex - 1);
  }

  @Override
  public Digits next() throws IOException {
    while (!run.isFull()) {
      Line line = lines.next();
      if (line == null) {
        break;
      }
      if (isIdle(line)) {
        setAside.add("comments", line);
      } else {
        run.add(digit(line));
        lines.gaveDigits();
      }
    }
    return run.take();
  }

  private int digit(Line line) {
    Term term = Term.of(line);
    boolean closed = line.end() != End.END_OF_FILE;
    if (term == null) {
      throw closed ? noTerm(line) : line.fault("the b-file is cut short at " + line.quoted());
    }
    if (term.index != nextIndex) {
      throw line.fault("the index is " + term.index + ", where " + nextIndex + " is due");
    }
    if (term.value < 0 || term.value >= base.value()) {
      throw line.fault(base.noDigit(Integer.toString(term.value)));
    }
    if (!closed && term.value > 0 && 10 * term.value < base.value()) {
      throw line.fault(
          "the b-file may be cut short at " + line.quoted() + ": no line break follows");
    }
    if (term.comment != null) {
      setAside.add("comments", line, term.comment.chars().filter(Character::isDigit).count());
    }
    nextIndex++;
    return term.value;
  }

  /**
   * Tells a damaged first term from the titles of two columns: it has the index that is due, or a
   * digit. No term comes before index 0, where pandas writes the title ",0".
   */
  private boolean mayBeTerm(Line line) {
    String text = line.text().replace("\"", "").strip();
    String[] cells = text.split(text.matches(".*[,;].*") ? " *[,;] *" : " +", -1);
    String last = cells[cells.length - 1];
    return firstIndex > 0
        && ((cells.length <= 3 && cells[0].equals(Long.toString(firstIndex - 1)))
            || (cells.length <= 2 && last.matches(firstIndex > 1 ? ".*[0-9].*" : "[0-9]{1,2}")));
  }

  private static Refusal noTerm(Line line) {
    return line.doubt("is not an index and a digit, as the other lines are");
  }

  private static TakenBase infer(List<Line> header, List<Term> terms) {
    BaseEvidence evidence = new BaseEvidence();
    terms.forEach(term -> evidence.add(Math.abs(term.value)));
    return evidence.infer(header, "");
  }

  /** A title may stand above the terms, but no line that starts like one of them. */
  private static int start(List<Line> sample) {
    Pattern likeTerm = Pattern.compile("[ \"]*+-?[0-9][0-9 ,;.\"]*+.{0,3}(#.*)?");
    int start = 0;
    while (start < sample.size() && !likeTerm.matcher(sample.get(start).text()).matches()) {
      start++;
    }
    return start;
  }

  private static List<Term> terms(List<Line> lines) {
    return lines.stream().map(Term::of).filter(Objects::nonNull).toList();
  }

  /** Spreadsheets write an empty row as its separators, and Markdown puts a fence around. */
  private static boolean isIdle(Line line) {
    String text = line.text();
    for (int i = 0; i < text.length(); i++) {
      if (" ,;".indexOf(text.charAt(i)) < 0) {
        return text.charAt(i) == '#' ? line.isComment() : text.startsWith("```");
      }
    }
    return true;
  }
}
