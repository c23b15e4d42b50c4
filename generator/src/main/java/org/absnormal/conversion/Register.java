package org.absnormal.conversion;

import org.absnormal.arithmetic.Natural;

/**
 * The lowest window, in machine words. It follows a word of input digit by digit, as an arithmetic
 * decoder does, and is then loaded afresh from the ladder.
 *
 * <p>A and W are four limbs each, the highest first, with room in every word for a factor of 2^16.
 * Both are short of the truth, by at most their errors.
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
  private final long[] offset = new long[4];
  private final long[] width = {ONE, 0, 0, 0};
  private final long[] sum = new long[4];
  private double offsetError;
  private double widthError;

  Register(int to, DigitBuffer output) {
    this.to = to;
    this.output = output;
  }

  void load(Window window) {
    split(window.offset(), window.precision(), offset);
    split(window.width(), window.precision(), width);
    offsetError = Window.SLACK * ULP;
    widthError = offsetError;
    carryIfDue();
    emit();
  }

  /** Narrows [y] to one of its equal parts, of which there are at most 2^16. */
  void narrow(long part, int parts) {
    divideWidth(parts);
    widthError = widthError / parts + ULP;
    offsetError += widthError * part;
    addProduct(offset, offset, width, part);
    carryIfDue();
    emit();
  }

  /** Moves to the next cell, once A is known to be 1 or more although it shows as less. */
  void carry() {
    output.carry();
    offset[0] = 0;
    offset[1] = 0;
    offset[2] = 0;
    offset[3] = 0;
  }

  double estimate() {
    return (double) offset[0] / ONE;
  }

  /** Compares an end of [y] with 1: A + widths·W. Returns 0 if the errors leave it open. */
  int compareWithOne(int widths) {
    long rough = offset[0] + widths * width[0] - ONE;
    if (rough > 0 || rough < -3) {
      return Long.signum(rough);
    }
    addProduct(sum, offset, width, widths);
    if (sum[0] >= ONE) {
      return sum[0] > ONE || (sum[1] | sum[2] | sum[3]) != 0 ? 1 : 0;
    }
    double gap = 0;
    for (int i = 3; i >= 0; i--) {
      gap = (gap + (MASK - sum[i])) / ONE;
    }
    return gap > 2 * (offsetError + widthError) ? -1 : 0;
  }

  /**
   * Writes the top 114 bits of A + halves·W/2 as two words, the whole part above the first, and
   * returns a bound on how far that falls short.
   */
  public double point(int halves, long[] into) {
    addProduct(sum, offset, offset, 1);
    addProduct(sum, sum, width, halves);
    into[0] = sum[0] << 10 | sum[1] >>> 36;
    into[1] = (sum[1] & ((1L << 36) - 1)) << 21 | sum[2] >>> 25;
    return 2 * (offsetError + widthError) + 0x1p-114;
  }

  /** Takes digits of the left end while [y] is surely no wider than their cell, so W ≤ 1. */
  private void emit() {
    while (fitsNextCell()) {
      addProduct(offset, offset, offset, to - 1);
      addProduct(width, width, width, to - 1);
      offsetError *= to;
      widthError *= to;
      output.append((int) (offset[0] >>> LIMB_BITS));
      offset[0] &= MASK;
    }
  }

  private boolean fitsNextCell() {
    long rough = width[0] * to;
    if (rough > ONE || rough + 2L * to <= ONE) {
      return rough <= ONE;
    }
    double rest = (double) (width[1] + 1) / ONE + 2 * widthError * ONE;
    return rest * to * (1 + 0x1p-50) <= ONE - rough;
  }

  private void carryIfDue() {
    if (offset[0] >= ONE) {
      offset[0] -= ONE;
      output.carry();
    }
  }

  private void divideWidth(int divisor) {
    if (Integer.bitCount(divisor) == 1) {
      int shift = Integer.numberOfTrailingZeros(divisor);
      width[3] = (width[3] >>> shift | width[2] << (LIMB_BITS - shift)) & MASK;
      width[2] = (width[2] >>> shift | width[1] << (LIMB_BITS - shift)) & MASK;
      width[1] = (width[1] >>> shift | width[0] << (LIMB_BITS - shift)) & MASK;
      width[0] >>>= shift;
      return;
    }
    long remainder = 0;
    for (int i = 0; i < 4; i++) {
      long dividend = (remainder << LIMB_BITS) + width[i];
      width[i] = dividend / divisor;
      remainder = dividend % divisor;
    }
  }

  /** Sets result to x + y·factor. */
  private static void addProduct(long[] result, long[] x, long[] y, long factor) {
    long limb3 = x[3] + y[3] * factor;
    long limb2 = x[2] + y[2] * factor + (limb3 >>> LIMB_BITS);
    long limb1 = x[1] + y[1] * factor + (limb2 >>> LIMB_BITS);
    result[0] = x[0] + y[0] * factor + (limb1 >>> LIMB_BITS);
    result[1] = limb1 & MASK;
    result[2] = limb2 & MASK;
    result[3] = limb3 & MASK;
  }

  private static void split(Natural value, long precision, long[] limbs) {
    for (int i = 0; i < 4; i++) {
      long bits = value.bitsAt(precision - (i + 1L) * LIMB_BITS);
      limbs[i] = i == 0 ? bits : bits & MASK;
    }
  }
}
