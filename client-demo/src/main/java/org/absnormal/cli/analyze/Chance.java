package org.absnormal.cli.analyze;

import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The largest deviation that random digits would show: its 5th percentile, median and 95th.
 *
 * <p>The counts are taken as independent binomials. Overlapping blocks are not quite that, so this
 * is a guide for the eye, and flags nothing.
 */
record Chance(double low, double median, double high) {
  /** From this variance on, a binomial's skew moves the percentiles by under 2%. */
  private static final double NEARLY_NORMAL = 2000;

  private static final int BISECTIONS = 24;

  static Chance of(int blocks, long places) {
    return new Chance(
        quantile(blocks, places, 0.05),
        quantile(blocks, places, 0.5),
        quantile(blocks, places, 0.95));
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
