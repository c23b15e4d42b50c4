package org.absnormal.arithmetic;

/** The products at the bottom of {@link Fft}: polynomials modulo x² − c or x³ − c. */
final class Leaves {
  private Leaves() {}

  /** Multiplies the leaves {@code from} to {@code to} of x by those of y, four to a parent. */
  static void multiply(double[] x, double[] y, double[] parentRoots, int leaf, int from, int to) {
    for (int k = from; k < to; k += 2) {
      int w = Twiddles.STRIDE * (k >> 2);
      boolean turned = (k & 2) != 0;
      double cr = turned ? -parentRoots[w + 1] : parentRoots[w];
      double ci = turned ? parentRoots[w] : parentRoots[w + 1];
      if (leaf == 2) {
        quadratic(x, y, 4 * k, cr, ci);
        quadratic(x, y, 4 * k + 4, -cr, -ci);
      } else {
        cubic(x, y, 6 * k, cr, ci);
        cubic(x, y, 6 * k + 6, -cr, -ci);
      }
    }
  }

  private static void quadratic(double[] x, double[] y, int at, double cr, double ci) {
    double x0r = x[at];
    double x0i = x[at + 1];
    double x1r = x[at + 2];
    double x1i = x[at + 3];
    double y0r = y[at];
    double y0i = y[at + 1];
    double y1r = y[at + 2];
    double y1i = y[at + 3];
    double z1r = y1r * cr - y1i * ci;
    double z1i = y1r * ci + y1i * cr;
    x[at] = (x0r * y0r - x0i * y0i) + (x1r * z1r - x1i * z1i);
    x[at + 1] = (x0r * y0i + x0i * y0r) + (x1r * z1i + x1i * z1r);
    x[at + 2] = (x0r * y1r - x0i * y1i) + (x1r * y0r - x1i * y0i);
    x[at + 3] = (x0r * y1i + x0i * y1r) + (x1r * y0i + x1i * y0r);
  }

  private static void cubic(double[] x, double[] y, int at, double cr, double ci) {
    double x0r = x[at];
    double x0i = x[at + 1];
    double x1r = x[at + 2];
    double x1i = x[at + 3];
    double x2r = x[at + 4];
    double x2i = x[at + 5];
    double y0r = y[at];
    double y0i = y[at + 1];
    double y1r = y[at + 2];
    double y1i = y[at + 3];
    double y2r = y[at + 4];
    double y2i = y[at + 5];
    x[at + 4] = (x0r * y2r - x0i * y2i) + (x1r * y1r - x1i * y1i) + (x2r * y0r - x2i * y0i);
    x[at + 5] = (x0r * y2i + x0i * y2r) + (x1r * y1i + x1i * y1r) + (x2r * y0i + x2i * y0r);
    double z2r = y2r * cr - y2i * ci;
    double z2i = y2r * ci + y2i * cr;
    x[at + 2] = (x0r * y1r - x0i * y1i) + (x1r * y0r - x1i * y0i) + (x2r * z2r - x2i * z2i);
    x[at + 3] = (x0r * y1i + x0i * y1r) + (x1r * y0i + x1i * y0r) + (x2r * z2i + x2i * z2r);
    double z1r = y1r * cr - y1i * ci;
    double z1i = y1r * ci + y1i * cr;
    x[at] = (x0r * y0r - x0i * y0i) + (x1r * z2r - x1i * z2i) + (x2r * z1r - x2i * z1i);
    x[at + 1] = (x0r * y0i + x0i * y0r) + (x1r * z2i + x1i * z2r) + (x2r * z1i + x2i * z1r);
  }
}
