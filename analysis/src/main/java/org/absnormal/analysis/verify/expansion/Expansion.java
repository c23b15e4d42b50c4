package org.absnormal.analysis.verify.expansion;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import org.absnormal.Digits;
import org.absnormal.analysis.verify.arithmetic.Enclosure;
import org.absnormal.analysis.verify.arithmetic.Products;

/**
 * The base-b digits of a real x that begins with the given bits, and from them those of l, (l+r)/2
 * and r after any n of the bits.
 *
 * <p>The three points t are within 2^−n of x, so t·b^m − ⌊x·b^m⌋ is a short number. Its whole part
 * turns x's digits into t's, and the rest is f_m. An enclosure almost always settles the whole
 * part. Where it does not, f_m is found exactly, and that settles it.
 */
public final class Expansion {
  /** The short number is enclosed to about so many bits after the point. */
  private static final int GUARD = 128;

  /** Holds the guard, the 160 bits or fewer before the point, and what a power loses. */
  private static final int PRECISION = 352;

  private final Digits bits;
  private final int base;
  private final int guardDigits;
  private final Words words;

  /** The bits from runStart up to runEnd are equal, and the one before differs. */
  private int runStart;

  private int runEnd;

  /** The words reach 512 bits past the bits. The horizon takes 156 of those, and the guard 204. */
  Expansion(Digits bits, int base, Words words) {
    this.bits = bits;
    this.base = base;
    this.words = words;
    guardDigits = GUARD / (BigInteger.valueOf(base).bitLength() - 1);
  }

  /** Returns x's digits from one index up to another. */
  public byte[] digits(int from, int to) {
    return words.digits(from, to);
  }

  /**
   * Returns l, (l+r)/2 and r after n bits, for an n that never falls.
   *
   * @param m the horizon after n bits
   * @param exact whether to find the fractions exactly, which takes products of n-bit numbers
   */
  public Halves halves(int n, int m, boolean exact) {
    findRunBefore(n);
    Enclosure half = Enclosure.of(base).pow(m, PRECISION).timesPowerOfTwo(-n - 1L);
    Enclosure back = bitsAfter(n).times(half, PRECISION).timesPowerOfTwo(1).negate();
    Enclosure place = digitsAfter(m).plus(back, PRECISION);
    Point[] points = new Point[3];
    for (int halves = 0; halves < points.length; halves++) {
      points[halves] = locate(place, n, m, halves, exact);
      place = place.plus(half, PRECISION);
    }
    return new Halves(this, n, m, points);
  }

  /** Returns how many of its m digits a point shares with x. */
  int shared(Point point, int m) {
    for (long length = PRECISION; ; length *= 8) {
      int from = (int) Math.max(0, m - length);
      int reached = add(point.offset(), digits(from, m));
      if (reached >= 0) {
        return from + reached;
      }
      if (from == 0) {
        throw new IllegalStateException("a point lies outside the unit interval");
      }
    }
  }

  /** Returns a point's digits up to the horizon m, from an index at which they are still x's. */
  byte[] digitsOf(Point point, int from, int m) {
    byte[] digits = digits(from, m);
    add(point.offset(), digits);
    return digits;
  }

  private Point locate(Enclosure place, int n, int m, int halves, boolean exact) {
    Enclosure wholes = place.inUnitsOf(0);
    Enclosure fraction = place.plus(Enclosure.of(wholes.low()).negate(), PRECISION);
    boolean withinOneCell =
        wholes.high().subtract(wholes.low()).equals(ONE)
            && fraction.low().signum() > 0
            && fraction.high().bitLength() + fraction.exponent() <= 0;
    if (withinOneCell && !exact) {
      return new Point(wholes.low(), fraction);
    }
    fraction = exactFraction(n, m, halves);
    // This encloses an integer, and is far narrower than 1/2.
    Enclosure whole = place.plus(fraction.negate(), PRECISION);
    BigInteger offset = whole.plus(Enclosure.ONE.timesPowerOfTwo(-1), PRECISION).inUnitsOf(0).low();
    return new Point(offset, fraction);
  }

  /** Returns f_m for t = (2·y + halves) / 2^(n+1). */
  private Enclosure exactFraction(int n, int m, int halves) {
    if (isOnBoundary(n, m, halves)) {
      return halves == 2 ? Enclosure.ONE : Enclosure.ZERO;
    }
    BigInteger t = Products.integer(bits.slice(0, n)).shiftLeft(1).add(BigInteger.valueOf(halves));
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

  /** Adds the offset, and returns how many digits it leaves alone, or −1 if it carries out. */
  private int add(BigInteger offset, byte[] digits) {
    String addend = offset.signum() == 0 ? "" : offset.abs().toString(base);
    int at = digits.length;
    int carry = 0;
    for (int i = addend.length() - 1; i >= 0 || carry != 0; i--) {
      if (--at < 0) {
        return -1;
      }
      int added = i < 0 ? 0 : offset.signum() * Character.digit(addend.charAt(i), base);
      int sum = digits[at] + added + carry;
      carry = sum < 0 ? -1 : sum < base ? 0 : 1;
      digits[at] = (byte) (sum - carry * base);
    }
    return at;
  }

  /** Encloses the fractional part of x·2^n. */
  private Enclosure bitsAfter(int n) {
    Digits next = bits.slice(n, Math.min(bits.length(), n + PRECISION));
    BigInteger low = Products.integer(next).shiftLeft(PRECISION - next.length());
    return new Enclosure(low, low.add(ONE), -PRECISION);
  }

  /** Encloses the fractional part of x·b^m. */
  private Enclosure digitsAfter(int m) {
    StringBuilder text = new StringBuilder();
    for (byte digit : digits(m, m + guardDigits)) {
      text.append(Character.forDigit(digit, base));
    }
    BigInteger next = new BigInteger(text.toString(), base);
    BigInteger cells = BigInteger.valueOf(base).pow(guardDigits);
    return new Enclosure(
        next.shiftLeft(GUARD).divide(cells),
        next.add(ONE).shiftLeft(GUARD).divide(cells).add(ONE),
        -GUARD);
  }
}
