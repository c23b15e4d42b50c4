package org.absnormal.analysis.report.content;

import java.util.List;
import java.util.Locale;
import org.absnormal.analysis.statistics.Analysis;
import org.absnormal.analysis.statistics.BaseAnalysis;

/** The sentences and numbers that all the reports share. */
public final class Wording {
  public static final String CAVEAT =
      "A finite sample neither proves nor refutes normality, which is a property of the limit. A"
          + " flag means only that these digits do not look random. Normal numbers earn flags too:"
          + " Champernowne's does, and absnormal's own number fails some tests of randomness.";

  /** Doubles lose their precision soon below this. */
  private static final double LEAST_P = 1e-300;

  private Wording() {}

  public static String length(long digits, int base) {
    String plural = digits == 1 ? "" : "s";
    return count(digits) + (base == 2 ? " bit" + plural : " digit" + plural + " of base " + base);
  }

  public static String verdict(Analysis analysis) {
    List<BaseAnalysis> flagged = analysis.bases().stream().filter(analysis::isFlagged).toList();
    if (!flagged.isEmpty()) {
      return subject(flagged) + " flagged.";
    }
    return analysis.bases().stream().allMatch(one -> one.serialTests().isEmpty())
        ? "No base is flagged, but the digits are too few for a serial test."
        : "No base is flagged.";
  }

  /** Returns a sentence and a space if some base is too even, and otherwise nothing. */
  public static String evenness(Analysis analysis) {
    List<BaseAnalysis> even = analysis.bases().stream().filter(analysis::isTooEven).toList();
    return even.isEmpty()
        ? ""
        : subject(even)
            + " too even for random digits in a serial test, which is no sign against"
            + " normality. ";
  }

  /** Says in a few words what was found in one base, if anything. */
  public static String finding(Analysis analysis, BaseAnalysis one) {
    if (analysis.isFlagged(one)) {
      return "flagged: " + String.join(", ", analysis.flags(one));
    }
    return analysis.isTooEven(one) ? "too even" : "";
  }

  public static String rule(Analysis analysis) {
    return format(
        "A base is flagged if a serial test or its capital gives p < %s. That is %s divided among"
            + " all %,d tests, so random digits raise any flag at most about once in %,d analyses.",
        small(analysis.threshold()),
        Analysis.LEVEL,
        analysis.tests(),
        Math.round(1 / Analysis.LEVEL));
  }

  /** Writes a count as in 1,000,000. */
  public static String count(long count) {
    return format("%,d", count);
  }

  static String p(double p) {
    if (p < 0.001) {
      return p < LEAST_P ? "<1e-300" : small(p);
    }
    return p > 0.999 ? ">0.999" : format("%.3f", p);
  }

  /** Writes a small positive number as in 4.2e-5. */
  static String small(double value) {
    return value == 0 ? "0" : format("%.1e", value).replaceFirst("e\\+?(-?)0", "e$1");
  }

  public static String decimal(double value) {
    return format("%,.1f", value).replaceFirst("^-(0\\.0)$", "$1");
  }

  /** Formats the same way in every country. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  private static String subject(List<BaseAnalysis> bases) {
    List<String> names = bases.stream().map(one -> Integer.toString(one.base())).toList();
    int last = names.size() - 1;
    return last == 0
        ? "Base " + names.get(0) + " is"
        : "Bases " + String.join(", ", names.subList(0, last)) + " and " + names.get(last) + " are";
  }
}
