package org.absnormal.analysis.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.absnormal.Digits;
import org.jspecify.annotations.Nullable;

/**
 * Reads an OEIS b-file: lines "n a(n)" with consecutive n, and comments. It marks no point, so
 * every term is a digit after the point.
 */
final class BfileReader implements DigitReader {
  private static final Pattern TERM =
      Pattern.compile(" *+(-?[0-9]{1,18}+)(?: *[,;] *| +)(-?[0-9]{1,5}+) *+(?:#.*)?");

  /** The format is judged on so many lines. */
  private static final int WITNESSES = 20;

  private record Term(long index, int value) {
    static @Nullable Term of(Line line) {
      Matcher term = TERM.matcher(line.text());
      return term.matches()
          ? new Term(Long.parseLong(term.group(1)), Integer.parseInt(term.group(2)))
          : null;
    }
  }

  private final Lines lines;
  private final TakenBase base;
  private final RunBuffer run;
  private final long firstIndex;
  private long nextIndex;

  BfileReader(Lines lines, @Nullable Integer given) {
    List<Line> sample = lines.sample();
    List<Line> header = sample.subList(0, start(sample));
    List<Term> terms = terms(sample.subList(header.size(), sample.size()));
    TakenBase stated = BaseEvidence.stated(header, given);
    this.lines = lines;
    this.base = stated != null ? stated : infer(header, terms);
    this.run = new RunBuffer(base.value());
    this.firstIndex = terms.get(0).index;
    this.nextIndex = firstIndex;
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
      if (!isIdle(line)) {
        run.add(digit(line));
      }
    }
    return run.take();
  }

  private int digit(Line line) {
    Term term = Term.of(line);
    if (term == null) {
      throw line.fault(
          line.closed()
              ? line.quoted() + " is not an index and a digit, as a b-file's lines are"
              : "the b-file is cut short at " + line.quoted());
    }
    if (term.index != nextIndex) {
      throw line.fault("the index is " + term.index + ", where " + nextIndex + " is due");
    }
    if (term.value < 0 || term.value >= base.value()) {
      throw line.fault(base.noDigit(Integer.toString(term.value)));
    }
    if (!line.closed() && term.value > 0 && 10 * term.value < base.value()) {
      throw line.fault(
          "the b-file may be cut short at " + line.quoted() + ": no line break follows");
    }
    nextIndex++;
    return term.value;
  }

  private static TakenBase infer(List<Line> header, List<Term> terms) {
    BaseEvidence evidence = new BaseEvidence();
    terms.forEach(term -> evidence.add(Math.abs(term.value)));
    return evidence.infer(header, "");
  }

  /** A title may stand above the terms, but no line that starts like one of them. */
  private static int start(List<Line> sample) {
    int start = 0;
    while (start < sample.size()
        && !sample.get(start).text().matches(" *-?[0-9][0-9 ,;.]*+.{0,3}(#.*)?")) {
      start++;
    }
    return start;
  }

  private static List<Term> terms(List<Line> lines) {
    List<Term> terms = new ArrayList<>();
    for (Line line : lines) {
      Term term = Term.of(line);
      if (term != null) {
        terms.add(term);
      }
    }
    return terms;
  }

  private static boolean isIdle(Line line) {
    return line.text().isBlank() || line.isComment();
  }
}
