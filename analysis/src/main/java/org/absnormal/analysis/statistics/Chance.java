package org.absnormal.analysis.statistics;

import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * What a statistic would be for random digits. It is approximate: a guide for the eye, which flags
 * nothing.
 *
 * @param low the 5th percentile
 * @param median the 50th
 * @param high the 95th
 */
public record Chance(double low, double median, double high) {
  /** From this variance on, a binomial's skew moves the percentiles by under 2%. */
  private static final double NEARLY_NORMAL = 2000;

  private static final int BISECTIONS = 24;

  /**
   * Returns the largest deviation of a block. It takes the counts as independent binomials, which
   * overlapping blocks are not quite.
   */
  static Chance ofDeviation(int blocks, long places) {
    return new Chance(
        quantile(blocks, places, 0.05),
        quantile(blocks, places, 0.5),
        quantile(blocks, places, 0.95));
  }

  /**
   * Returns the discrepancy. For independent points it is √N times Kolmogorov's distribution, whose
   * percentiles are the first factors. But each suffix begins with the end of another, which widens
   * the distribution in a small base. The second factors are fitted to simulations.
   */
  static Chance ofDiscrepancy(int base, long digits) {
    double root = Math.sqrt((double) digits);
    return new Chance(
        root * 0.520 * (1 - 0.46 / base / base),
        root * 0.828 * (1 + 0.18 / base),
        root * 1.358 * (1 + 0.5 / base));
  }

  private static double quantile(int blocks, long places, double level) {
    // Two counts deviate as one.
    double outside = -Math.expm1(Math.log(level) / (blocks == 2 ? 1 : blocks));
    double mean = places / (double) blocks;
    double variance = mean * (1 - 1.0 / blocks);
    if (variance > NEARLY_NORMAL) {
      return NormalDistribution.of(0, Math.sqrt(variance)).inverseSurvivalProbability(outside / 2)
          / places;
    }
    BinomialDistribution count = BinomialDistribution.of((int) places, 1.0 / blocks);
    double low = 0;
    double high = 10 * Math.sqrt(variance) + 10;
    for (int i = 0; i < BISECTIONS; i++) {
      double distance = (low + high) / 2;
      double beyond =
          count.survivalProbability((int) Math.floor(mean + distance))
              + count.cumulativeProbability((int) Math.ceil(mean - distance) - 1);
      if (beyond > outside) {
        low = distance;
      } else {
        high = distance;
      }
    }
    return high / places;
  }
}
