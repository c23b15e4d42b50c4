package org.absnormal;

/**
 * A bit that the first precision level could not certify.
 *
 * @param position the number of bits before it
 * @param precision the level that certified it, never {@link Precision#RANKS}
 */
public record CloseCall(long position, Precision precision) {
  /**
   * The levels at which a bit's sign is certified, from the cheapest to the one that never fails.
   */
  public enum Precision {
    /** Each bet is enclosed in doubles, by a short look-ahead: for x, in counts of leaves. */
    RANKS,
    /** The bets that matter are followed to the horizon in rationals. Stakes are still doubles. */
    EXACT_BETS,
    /** The sum, with x's stakes, is enclosed to as many as 2,048 bits. */
    WIDE_STAKES,
    /** The whole sum is one exact fraction. */
    EXACT_STAKES
  }
}
