package org.absnormal.conversion;

import org.absnormal.arithmetic.Natural;

/**
 * The lowest window, in machine words. It follows a word of input digit by digit, as an arithmetic
 * decoder does, and is then loaded afresh from the ladder.
 *
 * <p>A and W are four limbs each, with room in every word for a factor of 2^16. Both are short of
 * the truth, by at most their errors.
 */
public final class Register {
  /** Bits in each half of what {@link #point} writes: there is room for a factor of 2^5. */
  public static final int HALF_BITS = 57;

  private static final int LIMB_BITS = 46;
  static final int PRECISION = 4 * LIMB_BITS;

  private static final long ONE = 1L << LIMB_BITS;
  private static final long MASK = ONE - 1;
  private static final double ULP = 0x1p-184;

  private final int to;
  private final DigitBuffer output;
  private final Fixed offset = new Fixed();
  private final Fixed width = new Fixed();
  private final Fixed sum = new Fixed();
  private double offsetError;
  private double widthError;

  /** A fraction in limbs, the highest first. That one also holds the whole part. */
  private static final class Fixed {
    long limb0;
    long limb1;
    long limb2;
    long limb3;

    void set(Natural value, long precision) {
      limb0 = value.bitsAt(precision - LIMB_BITS);
      limb1 = value.bitsAt(precision - 2 * LIMB_BITS) & MASK;
      limb2 = value.bitsAt(precision - 3 * LIMB_BITS) & MASK;
      limb3 = value.bitsAt(precision - 4 * LIMB_BITS) & MASK;
    }

    /** Becomes x + y·factor. */
    void set(Fixed x, Fixed y, long factor) {
      long sum3 = x.limb3 + y.limb3 * factor;
      long sum2 = x.limb2 + y.limb2 * factor + (sum3 >>> LIMB_BITS);
      long sum1 = x.limb1 + y.limb1 * factor + (sum2 >>> LIMB_BITS);
      limb0 = x.limb0 + y.limb0 * factor + (sum1 >>> LIMB_BITS);
      limb1 = sum1 & MASK;
      limb2 = sum2 & MASK;
      limb3 = sum3 & MASK;
    }

    void shiftRight(int bits) {
      limb3 = (limb3 >>> bits | limb2 << (LIMB_BITS - bits)) & MASK;
      limb2 = (limb2 >>> bits | limb1 << (LIMB_BITS - bits)) & MASK;
      limb1 = (limb1 >>> bits | limb0 << (LIMB_BITS - bits)) & MASK;
      limb0 >>>= bits;
    }

    void divide(int divisor) {
      long dividend1 = ((limb0 % divisor) << LIMB_BITS) + limb1;
      long dividend2 = ((dividend1 % divisor) << LIMB_BITS) + limb2;
      limb3 = (((dividend2 % divisor) << LIMB_BITS) + limb3) / divisor;
      limb2 = dividend2 / divisor;
      limb1 = dividend1 / divisor;
      limb0 /= divisor;
    }
  }

  Register(int to, DigitBuffer output) {
    this.to = to;
    this.output = output;
    width.limb0 = ONE;
  }

  /** Takes the top bits of a window that has at least {@link #PRECISION}. */
  void load(Window window) {
    offset.set(window.offset(), window.precision());
    width.set(window.width(), window.precision());
    offsetError = Window.SLACK * ULP;
    widthError = offsetError;
    settle();
  }

  /** Narrows [y] to one of its equal parts, of which there are at most 2^16. */
  void narrow(long part, int parts) {
    if (Integer.bitCount(parts) == 1) {
      width.shiftRight(Integer.numberOfTrailingZeros(parts));
    } else {
      width.divide(parts);
    }
    widthError = widthError / parts + ULP;
    offsetError += widthError * part;
    offset.set(offset, width, part);
    settle();
  }

  /** Moves to the next cell, once A is known to be 1 or more although it shows as less. */
  void carry() {
    output.carry();
    offset.set(Natural.ZERO, PRECISION);
  }

  double estimate() {
    return (double) offset.limb0 / ONE;
  }

  /** Returns W, roughly. */
  public double width() {
    return (double) width.limb0 / ONE;
  }

  /** Compares an end of [y] with 1: A + widths·W. Returns 0 if the errors leave it open. */
  int compareWithOne(int widths) {
    long rough = offset.limb0 + widths * width.limb0 - ONE;
    // One test for −3 to 0, since the sign cannot be predicted.
    return (rough + 3) >> 2 != 0 ? Long.signum(rough) : compareClosely(widths);
  }

  private int compareClosely(int widths) {
    sum.set(offset, width, widths);
    if (sum.limb0 >= ONE) {
      return sum.limb0 > ONE || (sum.limb1 | sum.limb2 | sum.limb3) != 0 ? 1 : 0;
    }
    double gap =
        (MASK - sum.limb0) * 0x1p-46
            + (MASK - sum.limb1) * 0x1p-92
            + (MASK - sum.limb2) * 0x1p-138
            + (MASK - sum.limb3) * ULP;
    return gap > 2 * (offsetError + widthError) ? -1 : 0;
  }

  /**
   * Writes the top 114 bits of A + halves·W/2 as two words, the whole part above the first, and
   * returns a bound on how far that falls short.
   */
  public double point(int halves, long[] into) {
    long sum3 = 2 * offset.limb3 + halves * width.limb3;
    long sum2 = 2 * offset.limb2 + halves * width.limb2 + (sum3 >>> LIMB_BITS);
    long sum1 = 2 * offset.limb1 + halves * width.limb1 + (sum2 >>> LIMB_BITS);
    long sum0 = 2 * offset.limb0 + halves * width.limb0 + (sum1 >>> LIMB_BITS);
    into[0] = sum0 << 10 | (sum1 & MASK) >>> 36;
    into[1] = (sum1 & ((1L << 36) - 1)) << 21 | (sum2 & MASK) >>> 25;
    return 2 * (offsetError + widthError) + 0x1p-114;
  }

  /** Carries, and takes digits of the left end while [y] is surely no wider than their cell. */
  private void settle() {
    if (offset.limb0 >= ONE) {
      offset.limb0 -= ONE;
      output.carry();
    }
    while (fitsNextCell()) {
      offset.set(offset, offset, to - 1);
      width.set(width, width, to - 1);
      offsetError *= to;
      widthError *= to;
      output.append((int) (offset.limb0 >>> LIMB_BITS));
      offset.limb0 &= MASK;
    }
  }

  /** Returns whether W·b is surely at most 1. */
  private boolean fitsNextCell() {
    long rough = width.limb0 * to;
    if (rough > ONE || rough + 2L * to <= ONE) {
      return rough <= ONE;
    }
    double rest = (double) (width.limb1 + 1) / ONE + 2 * widthError * ONE;
    return rest * to * (1 + 0x1p-50) <= ONE - rough;
  }
}
