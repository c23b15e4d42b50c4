package org.absnormal.arithmetic;

/** Takes a slice of a product whose transform would not fit, as the sum of two shorter ones. */
final class Halves {
  /** Bits below the slice in which the errors of the two parts are lost. */
  private static final int GUARD = 64;

  private final Kernel kernel;
  private final long mostLimbs;

  Halves(Kernel kernel, long mostLimbs) {
    this.kernel = kernel;
    this.mostLimbs = mostLimbs;
  }

  /** Returns what {@link Factor#slice} does. */
  Natural slice(Operand x, Operand y, long from, long to) {
    Operand longer = x.length() < y.length() ? y : x;
    Operand shorter = x.length() < y.length() ? x : y;
    Natural other = shorter.slice(0, shorter.bits());
    long half = 64L * (longer.length() / 2);
    long start = from <= 0 ? from : Math.max(0, from - GUARD);
    Natural low = part(longer.slice(0, half), other, start, to);
    Natural high = part(longer.slice(half, longer.bits()), other, start - half, to - half);
    return low.plus(high).slice(from - start, to - start);
  }

  /** Leaves out the low bits of each operand that cannot reach the slice. Short by under 3. */
  private Natural part(Natural x, Natural y, long from, long to) {
    long xIdle = Math.max(0, from - y.bitLength() - GUARD);
    long yIdle = Math.max(0, from - x.bitLength() - GUARD);
    long idle = xIdle + yIdle;
    return new Factor(y.shiftRight(yIdle))
        .slice(kernel, mostLimbs, x.shiftRight(xIdle), from - idle, to - idle);
  }
}
