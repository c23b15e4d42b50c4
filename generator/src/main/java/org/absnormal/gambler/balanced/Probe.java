package org.absnormal.gambler.balanced;

import org.absnormal.arithmetic.WideDouble;

/**
 * Follows one point t past the tally's word w, and sums F(t): the integral of M − M(w) from the
 * left end of [w] up to t. Each digit adds a term,
 *
 * <pre>width of its cell · (partial sum up to it + its own b·δ · the fraction of t after it)</pre>
 *
 * <p>A term depends on t alone, so it stays right while the tally reads on, and two of a bit's
 * three probes serve the next bit too. Widths are in halves of [y], and F is in units of 2/b.
 */
final class Probe {
  /** Bits in the fraction: there is room for a factor of 2^5. */
  private static final int FRACTION_BITS = 57;

  private static final long ONE = 1L << FRACTION_BITS;

  /** An older probe starts again, since its rounding doubles with each bit. */
  private static final int OLDEST = 8;

  private final Tally tally;
  private final int base;
  private final double perDigit;
  private final double perStep;

  /** So few digits that a tail holds them all. */
  private final int capacity;

  /** By the lowest bit in which two tails differ: the block lengths whose contexts are equal. */
  private final byte[] agreeing = new byte[Long.SIZE + 1];

  private final int[] contexts = new int[Tally.MOST_LENGTHS + 1];

  // By digit from the start: the digit, how many block lengths count it, and what came before it.
  private final int[] digits;
  private final int[] counted;
  private final long[] tails;
  private final double[] sums;

  private long start;
  private long born = Long.MIN_VALUE / 2;
  private int lengths;
  private int depth;
  private long fraction;

  // In halves of [y] as it was at birth: the first cell, and the one after the last digit.
  private double firstWidth;
  private double width;

  /** The digits that the tally has read since the start. */
  private int passed;

  /** Halves of [y] in one of those at birth. */
  private double zoom;

  Probe(Tally tally) {
    this.tally = tally;
    this.base = tally.base;
    this.perDigit = 1.0 / base;
    this.perStep = 1.0 / (base - 1);
    this.capacity = Long.SIZE / tally.digitWidth;
    this.digits = new int[capacity];
    this.counted = new int[capacity];
    this.tails = new long[capacity + 1];
    this.sums = new double[capacity + 1];
    for (int bit = 0; bit < agreeing.length; bit++) {
      agreeing[bit] = (byte) (bit / tally.digitWidth + 1);
    }
  }

  /**
   * Starts at a fraction of [w], where [w] is {@code cell} halves of [y] wide after so many bits.
   */
  void start(long bits, double point, double cell) {
    born = bits;
    start = tally.length();
    lengths = tally.lengths();
    tails[0] = tally.tail();
    fraction = Math.max(0, Math.min((long) (point * ONE), ONE - 1));
    depth = 0;
    passed = 0;
    firstWidth = cell;
    width = cell;
    zoom = 1;
  }

  /** Moves on to a later bit, and returns false if the probe must start again instead. */
  boolean resume(long bits) {
    long read = tally.length() - start;
    if (bits - born > OLDEST
        || read > depth
        || tails[(int) read] != tally.tail()
        || lengths != tally.lengths()) {
      return false;
    }
    passed = (int) read;
    zoom = WideDouble.powerOfTwo(bits - born);
    return true;
  }

  /** Returns the terms so far. */
  double sum() {
    return (sums[depth] - sums[passed]) * zoom;
  }

  /** Returns the width of the cell that the probe started in, which its rounding is relative to. */
  double firstWidth() {
    return firstWidth * zoom;
  }

  /**
   * Reads digits until the terms left out are within a tolerance, if it can, and bounds those.
   *
   * <p>With K block lengths, the totals that the i-th digit beyond w reads are at most peak +
   * i·K·(b − 1) in size. Summed over ever smaller cells from the j-th on, that is under peak/(b −
   * 1) + K·(j + 1) for each unit of width.
   */
  double refine(double tolerance) {
    double bound = tally.peak() * perStep + tally.lengthsAhead() * (depth - passed + 1);
    double rest = width * zoom * bound;
    return rest <= tolerance ? rest : read(tolerance, bound);
  }

  /** Nearly half of z's time is spent here, so it is one loop on local variables. */
  private double read(double tolerance, double firstBound) {
    Table table = tally.table();
    int[] before = depth == 0 ? tally.contexts() : contexts;
    int ahead = tally.lengthsAhead();
    int next = depth;
    long point = fraction;
    long tail = tails[next];
    double cell = width;
    double sum = sums[next];
    double bound = firstBound;
    for (; cell * zoom * bound > tolerance && next < capacity; bound += ahead) {
      point *= base;
      int digit = (int) (point >>> FRACTION_BITS);
      point &= ONE - 1;

      long below = 0;
      long through = 0;
      for (int k = 0, context = 0; k < lengths; k++) {
        int entry = context * base + digit;
        below += table.get(entry);
        through += table.get(entry + 1);
        context = before[k + 1];
        contexts[k + 1] = entry + 1;
      }
      before = contexts;

      // The probe's own digits count too, once for each context that they share with this one.
      int all = 0;
      int smaller = 0;
      int noLarger = 0;
      for (int i = passed; i < next; i++) {
        int shared = Math.min(agreeing[Long.numberOfTrailingZeros(tail ^ tails[i])], counted[i]);
        all += shared;
        smaller += shared & ((digits[i] - digit) >> 31);
        noLarger += shared & ((digits[i] - digit - 1) >> 31);
      }
      below += base * smaller - digit * all;
      through += base * noLarger - (digit + 1) * all;

      cell *= perDigit;
      sum += cell * (below + (through - below) * (point * (1.0 / ONE)));
      digits[next] = digit;
      counted[next] = lengths == ahead ? lengths : Blocks.lengths(base, start + next);
      tail = tail << tally.digitWidth | digit;
      tails[++next] = tail;
      sums[next] = sum;
    }
    depth = next;
    fraction = point;
    width = cell;
    return cell * zoom * bound;
  }
}
