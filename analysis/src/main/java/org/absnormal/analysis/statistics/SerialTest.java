package org.absnormal.analysis.statistics;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Good's serial test for one block length k. Pearson's sum ψ²(k) over overlapping blocks is not χ²,
 * but its differences are, in the limit.
 *
 * @param length k
 * @param psiSquared ψ²(k)
 * @param first ψ²(k) − ψ²(k−1), with b^k − b^(k−1) degrees of freedom
 * @param second ψ²(k) − 2ψ²(k−1) + ψ²(k−2), with b^(k−2)·(b−1)²; null for k = 1
 */
public record SerialTest(
    int length, double psiSquared, Difference first, @Nullable Difference second) {
  /**
   * A statistic that is χ² for random digits.
   *
   * @param statistic its value
   * @param degrees its degrees of freedom
   * @param p the probability that they make it at least as large
   */
  public record Difference(double statistic, long degrees, double p) {
    static Difference of(double rounded, long degrees) {
      // A sum of squares, which only rounding takes below 0.
      double statistic = Math.max(0, rounded);
      return new Difference(
          statistic,
          degrees,
          ChiSquaredDistribution.of((double) degrees).survivalProbability(statistic));
    }

    /** Returns the probability that random digits make it at most as large. */
    double lowerP() {
      return ChiSquaredDistribution.of((double) degrees).cumulativeProbability(statistic);
    }
  }

  /** Takes ψ² by block length, from ψ²(0) = 0. */
  static SerialTest of(int base, int length, double[] psiSquared) {
    long degrees = (long) Math.pow(base, length - 1) * (base - 1);
    double first = psiSquared[length] - psiSquared[length - 1];
    Difference second =
        length == 1
            ? null
            : Difference.of(
                first - (psiSquared[length - 1] - psiSquared[length - 2]),
                degrees / base * (base - 1));
    return new SerialTest(length, psiSquared[length], Difference.of(first, degrees), second);
  }
}
