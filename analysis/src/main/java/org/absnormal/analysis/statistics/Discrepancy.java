package org.absnormal.analysis.statistics;

/**
 * How unevenly N digits are spread, over blocks of all lengths at once. Read each of their suffixes
 * as a fraction. The discrepancy is the largest difference between the number of these points in
 * any [0, α) and α·N, which is N times their star discrepancy.
 *
 * @param base the base of the digits
 * @param digits their number N
 * @param size the discrepancy, to three decimals
 */
public record Discrepancy(int base, long digits, double size) {
  /** Returns what the size would be for random digits. */
  public Chance chance() {
    return Chance.ofDiscrepancy(base, digits);
  }
}
