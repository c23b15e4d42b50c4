package org.absnormal.stream;

import org.absnormal.arithmetic.Logarithms;

/**
 * Feeds a conversion the bits that its next chunk of digits depends on. Where more are at hand, the
 * runs double in length: long runs convert faster, and a subscriber who stops wastes at most half.
 */
final class Feed implements Stride {
  /** Bits beyond a digit's own, after which it is uncertain only once in 2^32 times. */
  private static final int GUARD = 32;

  /** This bounds the memory for digits that nobody has requested yet. */
  private static final int LONGEST_SPARE = 1 << 20;

  /** This bounds the memory for digits that are being skipped. */
  private static final int LONGEST_RUN = 1 << 24;

  private final boolean dyadic;
  private final double digitBits;
  private final long from;
  private final long end;
  private final int chunk;

  Feed(int base, long from, long end, int chunk) {
    this.dyadic = Integer.bitCount(base) == 1;
    this.digitBits = dyadic ? Integer.numberOfTrailingZeros(base) : Logarithms.log2(base);
    this.from = from;
    this.end = end;
    this.chunk = chunk;
  }

  /** Returns the digits that need no converting: in a base 2^k, each has k bits to itself. */
  long skipped() {
    return dyadic ? from : 0;
  }

  long bitsFor(long digits) {
    return (long) Math.ceil(digits * digitBits + (dyadic || digits == 0 ? 0 : GUARD));
  }

  @Override
  public long least(long position) {
    long digits = (long) ((position - (dyadic ? 0 : GUARD)) / digitBits);
    long chunkEnd = from + (Math.max(0, digits - from) / chunk + 1) * chunk;
    long needed = bitsFor(Math.min(chunkEnd, end));
    return needed > position
        ? Math.min(needed, (position + LONGEST_RUN) & -LONGEST_RUN)
        : position + GUARD;
  }

  @Override
  public long most(long position) {
    long spare = Math.min(position - bitsFor(from), LONGEST_SPARE);
    return Math.max(least(position), Math.min(position + spare, bitsFor(end)));
  }
}
