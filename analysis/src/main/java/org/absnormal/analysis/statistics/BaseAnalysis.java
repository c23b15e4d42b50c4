package org.absnormal.analysis.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.Standing;
import org.absnormal.analysis.work.Job;
import reactor.core.publisher.Flux;

/** What the digits that are certain in one base show. It is immutable. */
public final class BaseAnalysis {
  private static final int CAPITAL_STEPS = 200;
  private static final int[] ROUND_FACTORS = {1, 2, 5};

  private final List<Long> counts;
  private final List<Deviation> deviationTrend;
  private final List<Deviation> deviations;
  private final List<SerialTest> serialTests;
  private final Discrepancy discrepancy;
  private final List<Discrepancy> discrepancyTrend;
  private final List<Standing> capital;

  BaseAnalysis(Digits digits, boolean plots, Job job) {
    BlockCensus census = new BlockCensus(digits, job);
    counts = census.digitCounts();
    deviationTrend = census.trend();
    deviations = census.deviations();
    serialTests = census.serialTests();
    // The gambler takes longest, so on a spare core the discrepancy costs no time at all.
    List<Standing> standings = new ArrayList<>();
    List<Discrepancy> trend = new ArrayList<>();
    job.inParallel(
        List.of(
            () -> standings.addAll(standings(digits, job)),
            () ->
                lengths(digits.length(), plots)
                    .forEach(n -> trend.add(DiscrepancySearch.of(digits, n, job)))),
        2);
    capital = List.copyOf(standings);
    discrepancy = trend.get(trend.size() - 1);
    discrepancyTrend = plots ? List.copyOf(trend) : List.of();
  }

  /** Returns the base. */
  public int base() {
    return standing().base();
  }

  /** Returns the number of digits. */
  public long digits() {
    return standing().digits();
  }

  /** Returns how often each digit occurs. */
  public List<Long> counts() {
    return counts;
  }

  /** Returns the largest deviation for each block length, from 1. */
  public List<Deviation> deviations() {
    return deviations;
  }

  /** Returns the largest deviation of a single digit, in ever longer starts of the digits. */
  public List<Deviation> deviationTrend() {
    return deviationTrend;
  }

  /** Returns the serial test for each block length, from 1; none if the digits are too few. */
  public List<SerialTest> serialTests() {
    return serialTests;
  }

  /** Returns the serial test for a block length, if the digits suffice for it. */
  public Optional<SerialTest> serialTest(int length) {
    return serialTests.stream().filter(test -> test.length() == length).findFirst();
  }

  /** Returns the discrepancy of all the digits. */
  public Discrepancy discrepancy() {
    return discrepancy;
  }

  /**
   * Returns the discrepancy of ever longer starts of the digits, and last of all of them. It is
   * empty without {@link Analyzer#plots}.
   */
  public List<Discrepancy> discrepancyTrend() {
    return discrepancyTrend;
  }

  /** Returns the Lempel-Ziv gambler's standings at even steps, from the start to the end. */
  public List<Standing> capital() {
    return capital;
  }

  /** Returns its standing after all the digits. */
  public Standing standing() {
    return capital.get(capital.size() - 1);
  }

  /** Returns its highest capital at any of the steps, the start included. */
  public double peakLog2Capital() {
    return capital.stream().mapToDouble(Standing::log2Capital).max().orElseThrow();
  }

  /**
   * Returns a p-value that needs no approximation: on random digits the capital is a martingale
   * that starts at 1, so by Ville's inequality it ever reaches K with probability at most 1/K.
   */
  double capitalP() {
    return Math.pow(2, -peakLog2Capital());
  }

  /** Returns how many p-values could flag this base. */
  long tests() {
    return serialTests.size() + 1L;
  }

  /** For a plot, round lengths come before the whole. They add up to at most 1.4 times it. */
  private static List<Integer> lengths(int whole, boolean plots) {
    List<Integer> lengths = new ArrayList<>();
    for (long power = 10; plots && power < whole; power *= 10) {
      for (int factor : ROUND_FACTORS) {
        if (3L * factor * power <= 2L * whole) {
          lengths.add((int) (factor * power));
        }
      }
    }
    lengths.add(whole);
    return lengths;
  }

  private static List<Standing> standings(Digits digits, Job job) {
    long length = digits.length();
    int steps = (int) Math.min(CAPITAL_STEPS, length);
    Flux<Digits> runs =
        Flux.range(0, steps)
            .map(i -> digits.slice((int) (length * i / steps), (int) (length * (i + 1) / steps)));
    List<Standing> standings = new ArrayList<>(List.of(new Standing(digits.base(), 0, 0, 0, 0)));
    job.forEach(runs.transform(DigitOperators.martingale()), standings::add);
    return standings;
  }
}
