package org.absnormal;

/**
 * How one base's Lempel-Ziv martingale stands after the digits w. The logarithms are for display:
 * they are rounded, and no bit depends on them.
 *
 * @param base the base b
 * @param digits the length of w
 * @param phrases the number of completed phrases
 * @param log2Capital log₂ C(w)
 * @param log2Stake log₂ stake(w), which is 0 until the base has entered
 */
public record Standing(int base, long digits, long phrases, double log2Capital, double log2Stake) {
  /** Returns whether the base has entered play, which it does after 2^b digits. */
  public boolean entered() {
    return base < Long.SIZE - 1 && digits >= 1L << base;
  }
}
