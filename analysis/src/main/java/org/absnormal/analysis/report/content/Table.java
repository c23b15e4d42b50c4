package org.absnormal.analysis.report.content;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.absnormal.Digits;
import org.absnormal.analysis.statistics.Analysis;
import org.absnormal.analysis.statistics.BaseAnalysis;
import org.absnormal.analysis.statistics.Deviation;
import org.absnormal.analysis.statistics.SerialTest;
import org.absnormal.analysis.statistics.SerialTest.Difference;

/** The tables that the text and the HTML report both show. */
public record Table(List<String> headings, List<Row> rows) {
  private static final String NONE = "-";

  /** One row, and whether it holds what raised a flag. */
  public record Row(List<String> cells, boolean flagged) {}

  /** One row for each base. */
  public static Table summary(Analysis analysis) {
    List<Row> rows = new ArrayList<>();
    for (BaseAnalysis one : analysis.bases()) {
      Optional<SerialTest> worst =
          one.serialTests().stream().min(Comparator.comparingDouble(test -> test.first().p()));
      List<String> cells =
          List.of(
              Integer.toString(one.base()),
              Wording.count(one.digits()),
              worst.map(test -> Wording.p(test.first().p())).orElse(NONE),
              worst.map(test -> Integer.toString(test.length())).orElse(NONE),
              Wording.count(one.standing().phrases()),
              Wording.decimal(one.standing().log2Capital()),
              Wording.decimal(one.discrepancy().size()),
              Wording.decimal(one.discrepancy().chance().median()),
              Wording.finding(analysis, one));
      rows.add(new Row(cells, analysis.isFlagged(one)));
    }
    return new Table(
        List.of(
            "base",
            "digits",
            "least p",
            "at length",
            "phrases",
            "log2 capital",
            "discrepancy",
            "if random",
            "finding"),
        rows);
  }

  /** One row for each block length. */
  public static Table blocks(Analysis analysis, BaseAnalysis one) {
    List<Row> rows = new ArrayList<>();
    for (Deviation deviation : one.deviations()) {
      Digits block = deviation.block();
      Optional<SerialTest> test = one.serialTest(block.length());
      Optional<Difference> first = test.map(SerialTest::first);
      List<String> cells =
          List.of(
              Integer.toString(block.length()),
              block.toString(),
              Wording.small(deviation.size()),
              Wording.small(deviation.chance().median()),
              first.map(difference -> Wording.decimal(difference.statistic())).orElse(NONE),
              first.map(difference -> Wording.count(difference.degrees())).orElse(NONE),
              first.map(difference -> Wording.p(difference.p())).orElse(NONE),
              test.map(SerialTest::second).map(second -> Wording.p(second.p())).orElse(NONE));
      rows.add(new Row(cells, first.filter(found -> found.p() < analysis.threshold()).isPresent()));
    }
    return new Table(
        List.of("length", "worst block", "deviation", "if random", "serial", "d.f.", "p", "2nd p"),
        rows);
  }

  /** Each digit with its frequency; for a large base, the rarest and the commonest. */
  public static List<String> frequencies(BaseAnalysis one) {
    if (one.base() > Character.MAX_RADIX) {
      List<Long> counts = one.counts();
      return List.of(
          "rarest " + frequency(one, counts.indexOf(Collections.min(counts))),
          "commonest " + frequency(one, counts.indexOf(Collections.max(counts))));
    }
    return IntStream.range(0, one.base()).mapToObj(digit -> frequency(one, digit)).toList();
  }

  private static String frequency(BaseAnalysis one, int digit) {
    double share = one.counts().get(digit) / (double) Math.max(1, one.digits());
    return Wording.format("%s: %.6f", Digits.of(one.base(), digit), share);
  }
}
