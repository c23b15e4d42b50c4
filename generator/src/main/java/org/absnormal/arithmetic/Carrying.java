package org.absnormal.arithmetic;

/** Turns the limbs of a product back into words: it rounds them, and carries. */
final class Carrying {
  /** The width at which four limbs make a word. Three in four limbs of a conversion have it. */
  private static final int QUARTER = Long.SIZE / 4;

  private final double[] product;
  private final int width;
  private final int half;
  private final int gap;
  private final double scale;
  private final long bias;
  private final double rounder;

  /** Takes the output of {@link Fft#multiply}, and writes into its gap. */
  Carrying(Plan plan, double[] product) {
    this.product = product;
    this.width = plan.width();
    this.half = plan.limbs() / 2;
    this.gap = plan.gap();
    this.scale = plan.scale();
    // Adding about 1.5·2^52 leaves the nearest integer in a double's lowest bits. The other bits
    // are made bias·(2^width − 1), which telescopes from limb to limb.
    this.bias = Double.doubleToRawLongBits(0x1.8p52) / ((1L << width) - 1);
    this.rounder = Double.longBitsToDouble((bias << width) - bias);
    // The limbs of a step that straddles the gap find the last of them repeated in it.
    System.arraycopy(product, half + gap, product, half, Plan.OVERRUN);
  }

  /** Returns the bits {@code from} to {@code to} of an addend plus the limbs from this one on. */
  Natural bits(int firstLimb, long addend, long from, long to) {
    return width == QUARTER
        ? Natural.cut(byFours(firstLimb, addend, Natural.wordsFor(to)), from, to)
        : new Natural(byThrees(firstLimb, addend, from, to));
  }

  /** With constant shifts, this takes half the time. */
  private long[] byFours(int firstLimb, long addend, int count) {
    long[] words = new long[count];
    long carry = addend + bias;
    for (int i = 0; i < count; i++) {
      int j = place(firstLimb + 4 * i);
      long a = rounded(j) + carry;
      long b = rounded(j + 1) + (a >> QUARTER);
      long c = rounded(j + 2) + (b >> QUARTER);
      long d = rounded(j + 3) + (c >> QUARTER);
      words[i] = (char) a | (long) (char) b << 16 | (long) (char) c << 32 | d << 48;
      carry = d >> QUARTER;
    }
    return words;
  }

  private long[] byThrees(int firstLimb, long addend, long from, long to) {
    int endLimb = firstLimb + (int) ((to + width - 1) / width);
    int count = Natural.wordsFor(to - from);
    long[] words = new long[count + 1];
    int step = 3 * width;
    long mask = (1L << step) - 1;
    long carry = addend + bias;
    long word = 0;
    int filled = (int) -from & 63;
    int index = (int) (-from >> 6);
    for (int limb = firstLimb; limb < endLimb; limb += 3) {
      int j = place(limb);
      long a = rounded(j);
      long b = rounded(j + 1);
      long c = rounded(j + 2);
      long sum = ((a + ((b + (c << width)) << width)) & mask) + carry;
      carry = (((((a >> width) + b) >> width) + c) >> width) + (sum >> step);
      long digits = sum & mask;
      word |= digits << filled;
      filled += step;
      if (filled >= 64) {
        words[Math.max(0, index++)] = word;
        filled -= 64;
        word = digits >>> (step - filled);
      }
    }
    words[index] = word;
    words[count - 1] &= -1L >>> (from - to);
    words[count] = 0;
    return words;
  }

  /** Is {@link Plan#place}, without its arithmetic. */
  private int place(int limb) {
    return limb < half ? limb : limb + gap;
  }

  private long rounded(int place) {
    return Double.doubleToRawLongBits(product[place] * scale + rounder);
  }
}
