package org.absnormal.arithmetic;

import java.util.Arrays;
import org.absnormal.work.Halt;

/**
 * How two numbers are cut into limbs for an exact product by {@link Fft}.
 *
 * <p>Limb j and limb j + N are the real and imaginary part of coefficient j, so a product modulo
 * x^N − i is the product of the numbers modulo 2^bits + 1. Limbs are balanced, at most 2^(width−1)
 * in size. Rounding is exact if the proven error is under ½, which depends on the operands' norms.
 */
record Plan(Kernel kernel, int radix, int depth, int width) {
  /** Three limbs and a carry fit in a word. Hardly any wider limb would pass the error bound. */
  static final int MAX_WIDTH = 20;

  /** Limbs that are cut at a time. They fill whole words. */
  static final int BATCH = 1024;

  /** Words around a batch that a kernel may read. */
  static final int PADDING = 12;

  /** An error under this is under ½, even though its own bound was computed in doubles. */
  static final double TOLERANCE = 0.499;

  /**
   * Doubles between the real and the imaginary parts of a long transform. Without them, the eight
   * places that a pass works on would lie powers of 2 apart, and compete for one set of each cache.
   */
  static final int GAP = 136;

  /** Doubles past either part that {@link Carrying} may read. */
  static final int OVERRUN = 3;

  /** Limbs from which a transform has a {@link #GAP}. Each part is then whole batches. */
  private static final int GAPPED_LIMBS = 8 * BATCH;

  /** Limbs that take about a millisecond to cut. */
  private static final int LONG_STRETCH = 1 << 20;

  /**
   * Returns the smallest plan that holds this many bits, and each operand.
   *
   * @param share how much of the largest possible product of norms it must tolerate
   */
  static Plan covering(Kernel kernel, long bits, long xBits, long yBits, double share) {
    // Balancing can carry one bit out of an operand's top.
    long needed = Math.max(bits, Math.max(xBits, yBits) + 1);
    int leaf = kernel.leaf();
    int leafShift = Integer.numberOfTrailingZeros(2 * leaf);
    int least = 63 - Long.numberOfLeadingZeros((needed / MAX_WIDTH) >> leafShift);
    // In turn 2^d leaves, and 3·2^(d−1).
    for (int step = 2 * Math.max(2, least); ; step++) {
      int radix = 1 + 2 * (step % 2);
      int depth = step / 2 - step % 2;
      long width = (((needed - 1) >> (depth + leafShift)) + radix) / radix;
      if (depth >= 2 && width <= MAX_WIDTH) {
        Plan plan = new Plan(kernel, radix, depth, (int) width);
        if (plan.errorBound(share * plan.largestNorms(xBits, yBits)) < TOLERANCE) {
          return plan;
        }
      }
    }
  }

  /** Bounds the error of each limb of a product before it is rounded, given ‖x‖₂·‖y‖₂. */
  double errorBound(double norms) {
    return norms * Fft.errorBound(kernel.leaf(), radix, depth);
  }

  private double largestNorms(long xBits, long yBits) {
    double limbs = Math.sqrt((double) (xBits + width) * (yBits + width)) / width;
    return limbs * (1L << (2 * (width - 1)));
  }

  /** Is {@link #equals}, whose first call would add to the time that a short job takes. */
  boolean isLike(Plan other) {
    return kernel == other.kernel
        && radix == other.radix
        && depth == other.depth
        && width == other.width;
  }

  int limbs() {
    return Math.toIntExact((2L * radix * kernel.leaf()) << depth);
  }

  /** Returns where a limb lies in an array. */
  int place(int limb) {
    return limb < limbs() / 2 ? limb : limb + gap();
  }

  /** Returns the length that an array needs. */
  int doubles() {
    return limbs() + gap() + OVERRUN;
  }

  int gap() {
    return limbs() < GAPPED_LIMBS ? 0 : GAP;
  }

  /** Overwrites all limbs in the array with the operand's, and returns its norm. */
  double pack(Operand operand, double[] into, long[] batch) {
    int limbs = limbs();
    int used = (int) Math.min(limbs, (operand.bits() / width + 8) & -8);
    long[] words = operand.number().words;
    double squares = 0;
    batch[0] = 0;
    for (int at = 0, word = operand.from(); at < used; at += BATCH) {
      if (at % LONG_STRETCH == LONG_STRETCH - BATCH) {
        Halt.check();
      }
      int count = Math.min(BATCH, used - at);
      int span = (count * width + 63) / 64;
      int copied = Math.min(span, operand.to() - word);
      System.arraycopy(words, word, batch, 1, copied);
      Arrays.fill(batch, 1 + copied, 1 + span, 0);
      squares += kernel.cut(batch, width, into, place(at), count);
      batch[0] = batch[span];
      word += copied;
    }
    Arrays.fill(into, place(used), place(limbs), 0);
    return Math.sqrt(squares);
  }

  /** Returns what turns the output of {@link Fft#multiply} into limbs. */
  double scale() {
    return 1.0 / (radix << depth);
  }
}
