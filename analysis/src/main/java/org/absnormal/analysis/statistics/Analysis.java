package org.absnormal.analysis.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.absnormal.Digits;
import org.jspecify.annotations.Nullable;

/**
 * All that was found, and the rule that flags a base.
 *
 * <p>Each serial test and each base's capital gives a p-value, and a base is flagged if one of its
 * own is below {@link #LEVEL} divided by their number over all the bases. By Bonferroni's
 * inequality, which needs no independence, random digits then raise any flag at all with
 * probability at most {@link #LEVEL}, as far as the χ² approximation holds.
 */
public final class Analysis {
  /** The probability with which random digits may raise any flag. */
  public static final double LEVEL = 0.001;

  /** Counts are whole, so with few degrees of freedom a perfect fit is likelier than χ² says. */
  private static final int LEAST_DEGREES = 30;

  private final String name;
  private final int base;
  private final long digits;
  private final List<BaseAnalysis> bases;
  private final @Nullable Digits walk;
  private final long tests;

  Analysis(String name, int base, long digits, List<BaseAnalysis> bases, @Nullable Digits walk) {
    this.name = name;
    this.base = base;
    this.digits = digits;
    this.bases = bases;
    this.walk = walk;
    this.tests = bases.stream().mapToLong(BaseAnalysis::tests).sum();
  }

  /** Returns what to call the number. */
  public String name() {
    return name;
  }

  /** Returns the base of the digits that were read. */
  public int base() {
    return base;
  }

  /** Returns how many were read. */
  public long digits() {
    return digits;
  }

  /** Returns what each base shows, in increasing order of base. */
  public List<BaseAnalysis> bases() {
    return bases;
  }

  /**
   * Returns what one base shows.
   *
   * @throws IllegalArgumentException if it was not analysed
   */
  public BaseAnalysis inBase(int base) {
    return bases.stream()
        .filter(one -> one.base() == base)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("base " + base + " was not analysed"));
  }

  /**
   * Returns the base-4 digits, as steps of a walk. There are none without {@link Analyzer#plots}.
   */
  public Optional<Digits> walk() {
    return Optional.ofNullable(walk);
  }

  /** Returns the number of p-values in all the bases. */
  public long tests() {
    return tests;
  }

  /** Returns the p-value below which a test flags its base. */
  public double threshold() {
    return LEVEL / tests;
  }

  /** Returns which of "serial" and "capital" flag a base. */
  public List<String> flags(BaseAnalysis one) {
    List<String> flags = new ArrayList<>();
    if (one.serialTests().stream().anyMatch(test -> test.first().p() < threshold())) {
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
  public boolean isTooEven(BaseAnalysis one) {
    return one.serialTests().stream()
        .map(SerialTest::first)
        .anyMatch(first -> first.degrees() >= LEAST_DEGREES && first.lowerP() < threshold());
  }

  /** Returns whether anything flags a base. */
  public boolean isFlagged(BaseAnalysis one) {
    return !flags(one).isEmpty();
  }
}
