package org.absnormal.analysis.verify.expansion;

/** The points l, (l+r)/2 and r of the interval [y], as one base sees them at its horizon. */
public final class Halves {
  private final Expansion expansion;
  private final int bits;
  private final int horizon;
  private final Point[] points;
  private final int shared;

  Halves(Expansion expansion, int bits, int horizon, Point[] points) {
    this.expansion = expansion;
    this.bits = bits;
    this.horizon = horizon;
    this.points = points;
    // x lies between l and r, so what both share with x is what they share with each other.
    shared = Math.min(expansion.shared(left(), horizon), expansion.shared(right(), horizon));
  }

  /** Returns |y|. */
  public int bits() {
    return bits;
  }

  /** Returns how many digits all of [y] shares. That never falls as y grows. */
  public int shared() {
    return shared;
  }

  public Point left() {
    return points[0];
  }

  public Point middle() {
    return points[1];
  }

  public Point right() {
    return points[2];
  }

  /** Returns the digits of one of the points, after the shared ones and up to the horizon. */
  public byte[] digitsOf(Point point) {
    return expansion.digitsOf(point, shared, horizon);
  }

  /** Returns the same points with exact fractions, which takes products of |y|-bit numbers. */
  public Halves exactly() {
    return expansion.halves(bits, horizon, true);
  }
}
