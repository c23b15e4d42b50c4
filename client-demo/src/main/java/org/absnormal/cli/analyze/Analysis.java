package org.absnormal.cli.analyze;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that was found, and the rule that flags a base.
 *
 * <p>Each serial test and each base's capital gives a p-value, and a base is flagged if one of its
 * own is below {@link #LEVEL} divided by their number over all the bases. By Bonferroni's
 * inequality, which needs no independence, random digits then raise any flag at all with
 * probability at most {@link #LEVEL}, as far as the χ² approximation holds.
 *
 * @param name what to call the number; it may hold anything that a file's name can
 * @param base the base of the digits that were read
 * @param digits how many were read
 * @param bases in increasing order
 */
record Analysis(
    String name, int base, long digits, List<BaseAnalysis> bases, @Nullable Walk walk, long tests) {
  static final double LEVEL = 0.001;

  /** Counts are whole, so with few degrees of freedom a perfect fit is likelier than χ² says. */
  private static final int LEAST_DEGREES = 30;

  Analysis(String name, int base, long digits, List<BaseAnalysis> bases, @Nullable Walk walk) {
    this(name, base, digits, bases, walk, bases.stream().mapToLong(BaseAnalysis::tests).sum());
  }

  double threshold() {
    return LEVEL / tests;
  }

  /** Returns which of "serial" and "capital" flag a base. */
  List<String> flags(BaseAnalysis one) {
    List<String> flags = new ArrayList<>();
    if (one.serial().stream().anyMatch(test -> test.first().p() < threshold())) {
      flags.add("serial");
    }
    if (one.capitalP() < threshold()) {
      flags.add("capital");
    }
    return flags;
  }

  /**
   * Returns whether a base's blocks are spread more evenly than chance explains, at the same
   * threshold. That fails a test of randomness too, but it raises no flag: normality asks for
   * evenness.
   */
  boolean isTooEven(BaseAnalysis one) {
    return one.serial().stream()
        .map(SerialTest::first)
        .anyMatch(first -> first.degrees() >= LEAST_DEGREES && first.lowerP() < threshold());
  }

  boolean isFlagged(BaseAnalysis one) {
    return !flags(one).isEmpty();
  }
}
