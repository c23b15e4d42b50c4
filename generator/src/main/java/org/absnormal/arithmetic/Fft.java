package org.absnormal.arithmetic;

/**
 * Multiplies complex polynomials modulo x^N − i, where N = leaf·2^depth, by splitting the modulus
 * down to factors of degree {@code leaf}. Coefficients lie in one array, real and imaginary parts
 * in turn. The walk is depth first, so that most passes run in the cache.
 */
final class Fft {
  /** Doubles in a block that is finished pass by pass, within the first-level cache. */
  private static final int BLOCK = 2048;

  private final int leaf;
  private final int depth;
  private final double[][] twiddles;

  /** The depth is at least 2. */
  Fft(int leaf, int depth) {
    this.leaf = leaf;
    this.depth = depth;
    this.twiddles = new double[depth][];
    twiddles[0] = Twiddles.atDepth(0);
    for (int d = depth % 2; d < depth; d += 2) {
      twiddles[d] = Twiddles.atDepth(d);
    }
  }

  /**
   * Bounds the error of each coefficient of x·y, in units of ‖x‖₂·‖y‖₂.
   *
   * <p>The argument is Percival's (Rapid multiplication modulo the sum and difference of highly
   * composite numbers, 2003). With u = 2^−53, a pass takes each value through one root (2.6u), one
   * complex product (√5·u) and two sums (2u): under 7u, in each of three transforms. A leaf takes
   * it through one root, two products and {@code leaf} sums.
   */
  static double errorBound(int leaf, int depth) {
    int passes = (depth + 1) / 2;
    return (3 * 7 * passes + 8 + leaf) * 0x1p-53;
  }

  /** Replaces a polynomial by its spectrum. */
  void transform(double[] x) {
    if (depth % 2 == 1) {
      halve(x);
    }
    for (int k = 0; k <= depth % 2; k++) {
      transform(x, depth % 2, k);
    }
  }

  /** Replaces the polynomial x by 2^depth·x·y, where y is given by its spectrum. */
  void multiply(double[] x, double[] spectrum) {
    if (depth % 2 == 0) {
      multiply(x, spectrum, 0, 0);
    } else {
      halve(x);
      multiply(x, spectrum, 1, 0);
      multiply(x, spectrum, 1, 1);
      unhalve(x);
    }
  }

  private void transform(double[] x, int level, int k) {
    if (size(level) <= BLOCK) {
      splitFully(x, level, k);
      return;
    }
    split(x, twiddles[level], size(level), k, 1);
    for (int child = 4 * k; child < 4 * k + 4; child++) {
      transform(x, level + 2, child);
    }
  }

  private void multiply(double[] x, double[] spectrum, int level, int k) {
    if (size(level) <= BLOCK) {
      splitFully(x, level, k);
      int shift = depth - level;
      Leaves.multiply(x, spectrum, twiddles[depth - 2], leaf, k << shift, (k + 1) << shift);
      for (int d = depth - 2; d >= level; d -= 2) {
        merge(x, twiddles[d], size(d), k << (d - level), 1 << (d - level));
      }
      return;
    }
    split(x, twiddles[level], size(level), k, 1);
    for (int child = 4 * k; child < 4 * k + 4; child++) {
      multiply(x, spectrum, level + 2, child);
    }
    merge(x, twiddles[level], size(level), k, 1);
  }

  private void splitFully(double[] x, int level, int k) {
    for (int d = level; d < depth; d += 2) {
      split(x, twiddles[d], size(d), k << (d - level), 1 << (d - level));
    }
  }

  /** Doubles in a residue at this level. */
  private int size(int level) {
    return (2 * leaf) << (depth - level);
  }

  /** Splits each of {@code count} residues into four, modulo X − s, X + s, X − is and X + is. */
  private static void split(double[] x, double[] roots, int size, int first, int count) {
    int q = size / 4;
    for (int k = first; k < first + count; k++) {
      int w = Twiddles.STRIDE * k;
      double s1r = roots[w];
      double s1i = roots[w + 1];
      double s2r = roots[w + 2];
      double s2i = roots[w + 3];
      double s3r = roots[w + 4];
      double s3i = roots[w + 5];
      for (int a = k * size, end = a + q; a < end; a += 2) {
        int b = a + q;
        int c = b + q;
        int d = c + q;
        double br = x[b] * s1r - x[b + 1] * s1i;
        double bi = x[b] * s1i + x[b + 1] * s1r;
        double dr = x[d] * s3r - x[d + 1] * s3i;
        double di = x[d] * s3i + x[d + 1] * s3r;
        double oddSumR = br + dr;
        double oddSumI = bi + di;
        double oddGapR = br - dr;
        double oddGapI = bi - di;
        double cr = x[c] * s2r - x[c + 1] * s2i;
        double ci = x[c] * s2i + x[c + 1] * s2r;
        double sumR = x[a] + cr;
        double sumI = x[a + 1] + ci;
        double gapR = x[a] - cr;
        double gapI = x[a + 1] - ci;
        x[a] = sumR + oddSumR;
        x[a + 1] = sumI + oddSumI;
        x[b] = sumR - oddSumR;
        x[b + 1] = sumI - oddSumI;
        x[c] = gapR - oddGapI;
        x[c + 1] = gapI + oddGapR;
        x[d] = gapR + oddGapI;
        x[d + 1] = gapI - oddGapR;
      }
    }
  }

  /** Undoes {@link #split}, but for a factor of 4. */
  private static void merge(double[] x, double[] roots, int size, int first, int count) {
    int q = size / 4;
    for (int k = first; k < first + count; k++) {
      int w = Twiddles.STRIDE * k;
      double s1r = roots[w];
      double s1i = roots[w + 1];
      double s2r = roots[w + 2];
      double s2i = roots[w + 3];
      double s3r = roots[w + 4];
      double s3i = roots[w + 5];
      for (int a = k * size, end = a + q; a < end; a += 2) {
        int b = a + q;
        int c = b + q;
        int d = c + q;
        double sumR = x[a] + x[b];
        double sumI = x[a + 1] + x[b + 1];
        double oddSumR = x[a] - x[b];
        double oddSumI = x[a + 1] - x[b + 1];
        double gapR = x[c] + x[d];
        double gapI = x[c + 1] + x[d + 1];
        double oddGapR = x[c + 1] - x[d + 1];
        double oddGapI = x[d] - x[c];
        x[a] = sumR + gapR;
        x[a + 1] = sumI + gapI;
        double cr = sumR - gapR;
        double ci = sumI - gapI;
        x[c] = cr * s2r + ci * s2i;
        x[c + 1] = ci * s2r - cr * s2i;
        double br = oddSumR + oddGapR;
        double bi = oddSumI + oddGapI;
        x[b] = br * s1r + bi * s1i;
        x[b + 1] = bi * s1r - br * s1i;
        double dr = oddSumR - oddGapR;
        double di = oddSumI - oddGapI;
        x[d] = dr * s3r + di * s3i;
        x[d + 1] = di * s3r - dr * s3i;
      }
    }
  }

  /** Splits the whole polynomial in two, modulo X − s² and X + s², when the depth is odd. */
  private void halve(double[] x) {
    double re = twiddles[0][2];
    double im = twiddles[0][3];
    for (int a = 0, half = size(1); a < half; a += 2) {
      int b = a + half;
      double br = x[b] * re - x[b + 1] * im;
      double bi = x[b] * im + x[b + 1] * re;
      x[b] = x[a] - br;
      x[b + 1] = x[a + 1] - bi;
      x[a] += br;
      x[a + 1] += bi;
    }
  }

  /** Undoes {@link #halve}, but for a factor of 2. */
  private void unhalve(double[] x) {
    double re = twiddles[0][2];
    double im = twiddles[0][3];
    for (int a = 0, half = size(1); a < half; a += 2) {
      int b = a + half;
      double br = x[a] - x[b];
      double bi = x[a + 1] - x[b + 1];
      x[a] += x[b];
      x[a + 1] += x[b + 1];
      x[b] = br * re + bi * im;
      x[b + 1] = bi * re - br * im;
    }
  }
}
