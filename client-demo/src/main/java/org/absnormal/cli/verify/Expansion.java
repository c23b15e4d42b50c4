package org.absnormal.cli.verify;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.absnormal.Digits;

/**
 * The base-b digits of x = 0.bits, and from them those of l, (l+r)/2 and r after any n of the bits.
 *
 * <p>The three points t are within 2^−n of x, so t·b^m − ⌊x·b^m⌋ is a short number. Its whole part
 * turns x's digits into t's, and the rest is f_m. An enclosure almost always settles the whole
 * part. Where it does not, f_m is found exactly, and that settles it.
 */
final class Expansion {
  /** The short number is enclosed to about so many bits after the point. */
  private static final int GUARD = 128;

  /** Holds the guard, the 160 bits or fewer before the point, and what a power loses. */
  private static final int PRECISION = 352;

  private final Digits bits;
  private final int base;
  private final int guardDigits;
  private final Digits digits;

  /** The bits from runStart up to runEnd are equal, and the one before differs. */
  private int runStart;

  private int runEnd;

  /**
   * A point t = (⌊x·b^m⌋ + offset + fraction) / b^m.
   *
   * @param lastDigits its last digits before the horizon, from the first that is not x's
   */
  record Point(BigInteger offset, Enclosure fraction, Digits lastDigits) {}

  /** Holds the digits up to the horizon after all the bits. */
  Expansion(Digits bits, int base, int horizon, Conversion.Hint hint) {
    this.bits = bits;
    this.base = base;
    guardDigits = GUARD / (BigInteger.valueOf(base).bitLength() - 1);
    digits = Conversion.provenDigits(bits, base, horizon + guardDigits, hint);
  }

  int digitAt(int index) {
    return digits.digitAt(index);
  }

  /** Returns a point's digits from an index up to the horizon m. */
  int[] digitsOf(Point point, int from, int m) {
    Digits last = point.lastDigits();
    int own = m - last.length();
    return IntStream.range(from, m)
        .map(j -> j < own ? digitAt(j) : last.digitAt(j - own))
        .toArray();
  }

  /**
   * Returns l, (l+r)/2 and r after n bits, for an n that never falls. If r is on a boundary, it is
   * the right end of the cell before, with a fraction of 1: G is continuous, and r may be 1.
   *
   * @param exact whether to find the fractions exactly, which takes a product of n-bit numbers
   */
  Point[] points(int n, int m, boolean exact) {
    findRunBefore(n);
    Enclosure half = Enclosure.of(base).pow(m, PRECISION).timesPowerOfTwo(-n - 1L);
    Enclosure back = bitsAfter(n).times(half, PRECISION).timesPowerOfTwo(1).negate();
    Enclosure place = digitsAfter(m).plus(back, PRECISION);
    Point[] points = new Point[3];
    for (int halves = 0; halves < points.length; halves++) {
      points[halves] = locate(place, n, m, halves, exact);
      place = place.plus(half, PRECISION);
    }
    return points;
  }

  private Point locate(Enclosure place, int n, int m, int halves, boolean exact) {
    Enclosure wholes = place.inUnitsOf(0);
    Enclosure fraction = place.plus(Enclosure.of(wholes.low()).negate(), PRECISION);
    boolean withinOneCell =
        wholes.high().subtract(wholes.low()).equals(ONE)
            && fraction.low().signum() > 0
            && fraction.high().bitLength() + fraction.exponent() <= 0;
    if (withinOneCell && !exact) {
      return new Point(wholes.low(), fraction, lastDigits(wholes.low(), m));
    }
    fraction = exactFraction(n, m, halves);
    // This encloses an integer, and is far narrower than 1/2.
    Enclosure whole = place.plus(fraction.negate(), PRECISION);
    BigInteger offset = whole.plus(Enclosure.ONE.timesPowerOfTwo(-1), PRECISION).inUnitsOf(0).low();
    return new Point(offset, fraction, lastDigits(offset, m));
  }

  /** Returns f_m for t = (2·y + halves) / 2^(n+1). */
  private Enclosure exactFraction(int n, int m, int halves) {
    if (isOnBoundary(n, m, halves)) {
      return halves == 2 ? Enclosure.ONE : Enclosure.ZERO;
    }
    BigInteger t =
        Conversion.integer(bits.slice(0, n)).shiftLeft(1).add(BigInteger.valueOf(halves));
    BigInteger scaled = Products.multiply(t, Products.power(base, m));
    return Enclosure.of(scaled.and(ONE.shiftLeft(n + 1).subtract(ONE))).timesPowerOfTwo(-n - 1L);
  }

  /** t·b^m is whole if b^m has as many factors 2 as t has binary places. */
  private boolean isOnBoundary(int n, int m, int halves) {
    // The last run of y vanishes from l if it is zeros, and from r if it is ones.
    boolean runVanishes = n > 0 && 2 * bits.digitAt(n - 1) == halves;
    int places = halves == 1 ? n + 1 : runVanishes ? runStart : n;
    return (long) m * Integer.numberOfTrailingZeros(base) >= places;
  }

  private void findRunBefore(int n) {
    for (int i = n - 1; i >= Math.max(runEnd, 1); i--) {
      if (bits.digitAt(i) != bits.digitAt(i - 1)) {
        runStart = i;
        break;
      }
    }
    runEnd = n;
  }

  /** Adds the offset to x's first m digits, and returns those that the carry reaches. */
  private Digits lastDigits(BigInteger offset, int m) {
    String addend = offset.signum() == 0 ? "" : offset.abs().toString(base);
    IntStream.Builder reached = IntStream.builder();
    int carry = 0;
    for (int i = addend.length() - 1, j = m - 1; i >= 0 || carry != 0; i--, j--) {
      int added = i < 0 ? 0 : offset.signum() * Character.digit(addend.charAt(i), base);
      int sum = digitAt(j) + added + carry;
      reached.add(Math.floorMod(sum, base));
      carry = Math.floorDiv(sum, base);
    }
    int[] backwards = reached.build().toArray();
    int[] forwards = new int[backwards.length];
    Arrays.setAll(forwards, i -> backwards[backwards.length - 1 - i]);
    return Digits.of(base, forwards);
  }

  /** Encloses the fractional part of x·2^n. */
  private Enclosure bitsAfter(int n) {
    Digits next = bits.slice(n, Math.min(bits.length(), n + PRECISION));
    BigInteger low = Conversion.integer(next).shiftLeft(PRECISION - next.length());
    return new Enclosure(low, low.add(ONE), -PRECISION);
  }

  /** Encloses the fractional part of x·b^m. */
  private Enclosure digitsAfter(int m) {
    BigInteger next = new BigInteger(digits.slice(m, m + guardDigits).toString(), base);
    BigInteger cells = BigInteger.valueOf(base).pow(guardDigits);
    return new Enclosure(
        next.shiftLeft(GUARD).divide(cells),
        next.add(ONE).shiftLeft(GUARD).divide(cells).add(ONE),
        -GUARD);
  }
}
