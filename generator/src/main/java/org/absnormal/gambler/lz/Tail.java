package org.absnormal.gambler.lz;

import static org.absnormal.conversion.Register.HALF_BITS;

import java.util.Arrays;
import org.absnormal.conversion.DigitBuffer;
import org.absnormal.conversion.LadderConverter;

/** The digits of one of l, (l+r)/2 and r after the certain ones, several at a time. */
final class Tail {
  /** Bounds the error of {@link #rest}, with room for the roundings of those who use it. */
  static final double REST_ERROR = 0x1p-16;

  private static final long ONE = 1L << HALF_BITS;

  /** The high half, then the low one. */
  final long[] fraction = new long[2];

  private final int[] powers;

  /** The fraction is short of the truth by at most this. */
  private double error;

  /** Digits that come before the fraction's: the next one, then all b − 1 or all 0. */
  private int pending;

  private int leader;

  /** 1 for b − 1, and 0 for 0. */
  private int filled;

  private int taken;
  private int halves;

  /** Roughly r − l, in the scale of the fraction. */
  private double width;

  Tail(int base) {
    this.powers = powers(base);
  }

  /** Returns b^0, b^1 and so on, as far as they fit an int. */
  static int[] powers(int base) {
    int[] powers = new int[Integer.SIZE];
    int count = 0;
    for (long power = 1; power <= Integer.MAX_VALUE; power *= base) {
      powers[count++] = (int) power;
    }
    return Arrays.copyOf(powers, count);
  }

  /** Becomes that of l + halves·(r − l)/2, and returns false if that has left the certain cell. */
  boolean start(LadderConverter converter, int halves) {
    error = converter.register().point(halves, fraction);
    int carry = (int) (fraction[0] >>> HALF_BITS);
    fraction[0] &= ONE - 1;
    DigitBuffer digits = converter.output();
    pending = digits.length();
    leader = digits.array()[0] + carry;
    filled = 1 - carry;
    taken = 0;
    this.halves = halves;
    width = converter.register().width();
    return carry == 0 || pending > 0;
  }

  int halves() {
    return halves;
  }

  /** Returns roughly how many cells of so many more digits [y] spans, if that is more than one. */
  double span(int count) {
    return width * powers[count - Math.min(count, pending)];
  }

  int taken() {
    return taken;
  }

  /**
   * Returns whether the point lies strictly inside the cell of the digits taken. They are right
   * then, and serve for a left end as for a right end.
   */
  boolean isSound() {
    return fraction[0] > 0 && (double) (ONE - 1 - fraction[0]) / ONE > 2 * error;
  }

  /** Returns the digits not yet taken as a fraction, or NaN if that is not known so closely. */
  double rest() {
    return pending == 0 && error < REST_ERROR / 2 ? (double) fraction[0] / ONE : Double.NaN;
  }

  /** Returns the next digits as one number, which must fit an int. */
  int peek(int count) {
    int held = Math.min(count, pending);
    int factor = powers[count - held];
    long high = lowPart(fraction[0], factor) + highPart(fraction[1], factor);
    int head = ((leader + filled) * powers[Math.max(0, held - 1)] - filled) & (-held >> 31);
    return head * factor + (int) (highPart(fraction[0], factor) + (high >>> HALF_BITS));
  }

  /** Moves past so many digits, of which there is at least one. */
  void skip(int count) {
    int held = Math.min(count, pending);
    int factor = powers[count - held];
    fraction[0] = (lowPart(fraction[0], factor) + highPart(fraction[1], factor)) & (ONE - 1);
    fraction[1] = lowPart(fraction[1], factor);
    error *= factor;
    width *= factor;
    leader = filled * (powers[1] - 1);
    pending -= held;
    taken += count;
  }

  private static long lowPart(long half, int factor) {
    return half * factor & (ONE - 1);
  }

  private static long highPart(long half, int factor) {
    return Math.multiplyHigh(half, (long) factor << (Long.SIZE - HALF_BITS));
  }
}
