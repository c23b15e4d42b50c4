package org.absnormal.arithmetic;

/** The transform's loops in plain Java, which is quick on any JVM and from the start. */
final class ScalarKernel implements Kernel {
  static final Kernel INSTANCE = new ScalarKernel();

  private ScalarKernel() {}

  @Override
  public int leaf() {
    return 4;
  }

  @Override
  public int shortestOperand() {
    return 48;
  }

  @Override
  public double cut(long[] words, int width, double[] x, int at, int count) {
    int drop = 63 - width;
    long squares = 0;
    for (int i = at, bit = 63; i < at + count; i += 2, bit += 2 * width) {
      long bits = words[bit >> 6] >>> bit | words[(bit >> 6) + 1] << 1 << ~bit;
      long first = ((bits << drop >> drop) + 1) >> 1;
      long second = ((bits << (drop - width) >> drop) + 1) >> 1;
      x[i] = (int) first;
      x[i + 1] = (int) second;
      squares += first * first + second * second;
    }
    return (double) squares;
  }

  @Override
  public void splitInThree(double[] x, int im, int size) {
    int third = size / 3;
    for (int a = 0; a < third; a++) {
      int b = a + third;
      int c = b + third;
      // The sum of −i·b and −c, and their difference turned by a third less its real part.
      double sumR = x[b + im] - x[c];
      double sumI = -x[b] - x[c + im];
      double turnR = (x[b] - x[c + im]) * Twiddles.SIN_THIRD;
      double turnI = (x[b + im] + x[c]) * Twiddles.SIN_THIRD;
      double restR = x[a] - 0.5 * sumR;
      double restI = x[a + im] - 0.5 * sumI;
      x[a] += sumR;
      x[a + im] += sumI;
      x[b] = restR + turnR;
      x[b + im] = restI + turnI;
      x[c] = restR - turnR;
      x[c + im] = restI - turnI;
    }
  }

  @Override
  public void mergeThree(double[] x, int im, int size) {
    int third = size / 3;
    for (int a = 0; a < third; a++) {
      int b = a + third;
      int c = b + third;
      double sumR = x[b] + x[c];
      double sumI = x[b + im] + x[c + im];
      double turnR = (x[b + im] - x[c + im]) * Twiddles.SIN_THIRD;
      double turnI = (x[c] - x[b]) * Twiddles.SIN_THIRD;
      double restR = x[a] - 0.5 * sumR;
      double restI = x[a + im] - 0.5 * sumI;
      x[a] += sumR;
      x[a + im] += sumI;
      x[b] = -restI - turnI;
      x[b + im] = restR + turnR;
      x[c] = turnR - restR;
      x[c + im] = turnI - restI;
    }
  }

  @Override
  public void splitInTwo(double[] x, int im, double[] roots, int size, int k) {
    double sr = roots[Twiddles.STRIDE * k + 2];
    double si = roots[Twiddles.STRIDE * k + 3];
    int half = size / 2;
    for (int a = k * size, end = a + half; a < end; a++) {
      int b = a + half;
      double br = x[b] * sr - x[b + im] * si;
      double bi = x[b] * si + x[b + im] * sr;
      double ar = x[a];
      double ai = x[a + im];
      x[a] = ar + br;
      x[a + im] = ai + bi;
      x[b] = ar - br;
      x[b + im] = ai - bi;
    }
  }

  @Override
  public void mergeTwo(double[] x, int im, double[] roots, int size, int k) {
    double sr = roots[Twiddles.STRIDE * k + 2];
    double si = roots[Twiddles.STRIDE * k + 3];
    int half = size / 2;
    for (int a = k * size, end = a + half; a < end; a++) {
      int b = a + half;
      double br = x[a] - x[b];
      double bi = x[a + im] - x[b + im];
      double ai = x[a + im] + x[b + im];
      x[a] += x[b];
      x[a + im] = ai;
      x[b] = br * sr + bi * si;
      x[b + im] = bi * sr - br * si;
    }
  }

  @Override
  public void splitInFour(double[] x, int im, double[] roots, int size, int from, int to) {
    int q = size / 4;
    // One flat loop: the compiler's set-up for an inner one would outweigh the shortest residues.
    for (int k = from, a = from * size, end = a + q; k < to; ) {
      int w = Twiddles.STRIDE * k;
      int b = a + q;
      int c = b + q;
      int d = c + q;
      double br = x[b] * roots[w] - x[b + im] * roots[w + 1];
      double bi = x[b] * roots[w + 1] + x[b + im] * roots[w];
      double dr = x[d] * roots[w + 4] - x[d + im] * roots[w + 5];
      double di = x[d] * roots[w + 5] + x[d + im] * roots[w + 4];
      double oddSumR = br + dr;
      double oddSumI = bi + di;
      double oddGapR = br - dr;
      double oddGapI = bi - di;
      double cr = x[c] * roots[w + 2] - x[c + im] * roots[w + 3];
      double ci = x[c] * roots[w + 3] + x[c + im] * roots[w + 2];
      double sumR = x[a] + cr;
      double sumI = x[a + im] + ci;
      double gapR = x[a] - cr;
      double gapI = x[a + im] - ci;
      x[a] = sumR + oddSumR;
      x[a + im] = sumI + oddSumI;
      x[b] = sumR - oddSumR;
      x[b + im] = sumI - oddSumI;
      x[c] = gapR - oddGapI;
      x[c + im] = gapI + oddGapR;
      x[d] = gapR + oddGapI;
      x[d + im] = gapI - oddGapR;
      if (++a == end) {
        a = ++k * size;
        end = a + q;
      }
    }
  }

  @Override
  public void mergeFour(double[] x, int im, double[] roots, int size, int from, int to) {
    int q = size / 4;
    for (int k = from, a = from * size, end = a + q; k < to; ) {
      int w = Twiddles.STRIDE * k;
      int b = a + q;
      int c = b + q;
      int d = c + q;
      double sumR = x[a] + x[b];
      double sumI = x[a + im] + x[b + im];
      double oddSumR = x[a] - x[b];
      double oddSumI = x[a + im] - x[b + im];
      double gapR = x[c] + x[d];
      double gapI = x[c + im] + x[d + im];
      double oddGapR = x[c + im] - x[d + im];
      double oddGapI = x[d] - x[c];
      x[a] = sumR + gapR;
      x[a + im] = sumI + gapI;
      store(x, c, im, sumR - gapR, sumI - gapI, roots[w + 2], roots[w + 3]);
      store(x, b, im, oddSumR + oddGapR, oddSumI + oddGapI, roots[w], roots[w + 1]);
      store(x, d, im, oddSumR - oddGapR, oddSumI - oddGapI, roots[w + 4], roots[w + 5]);
      if (++a == end) {
        a = ++k * size;
        end = a + q;
      }
    }
  }

  @Override
  public void multiplyLeaves(
      double[] x, double[] y, int im, double[] roots, int from, int to, double[] spare) {
    for (int k = 2 * from; k < 2 * to; k++) {
      int w = Twiddles.STRIDE * (k >> 1);
      double cr = k % 2 == 0 ? roots[w] : -roots[w + 1];
      double ci = k % 2 == 0 ? roots[w + 1] : roots[w];
      multiplyLeaf(x, y, 8 * k, 8 * k + im, cr, ci);
      multiplyLeaf(x, y, 8 * k + 4, 8 * k + 4 + im, -cr, -ci);
    }
  }

  /** Stores z times the conjugate of s. */
  private static void store(
      double[] x, int at, int im, double zr, double zi, double sr, double si) {
    x[at] = zr * sr + zi * si;
    x[at + im] = zi * sr - zr * si;
  }

  /** Multiplies modulo X⁴ − c. The window y0 to y3 slides over y and then c·y. */
  private static void multiplyLeaf(double[] x, double[] y, int re, int im, double cr, double ci) {
    double ar = x[re];
    double ai = x[im];
    double br = x[re + 1];
    double bi = x[im + 1];
    double er = x[re + 2];
    double ei = x[im + 2];
    double fr = x[re + 3];
    double fi = x[im + 3];
    double y0r = y[re + 3];
    double y0i = y[im + 3];
    double y1r = y[re + 2];
    double y1i = y[im + 2];
    double y2r = y[re + 1];
    double y2i = y[im + 1];
    double y3r = y[re];
    double y3i = y[im];
    for (int j = 3; j >= 0; j--) {
      x[re + j] =
          ((ar * y0r - ai * y0i) + (br * y1r - bi * y1i))
              + ((er * y2r - ei * y2i) + (fr * y3r - fi * y3i));
      x[im + j] =
          ((ar * y0i + ai * y0r) + (br * y1i + bi * y1r))
              + ((er * y2i + ei * y2r) + (fr * y3i + fi * y3r));
      double wrappedR = y0r * cr - y0i * ci;
      double wrappedI = y0r * ci + y0i * cr;
      y0r = y1r;
      y0i = y1i;
      y1r = y2r;
      y1i = y2i;
      y2r = y3r;
      y2i = y3i;
      y3r = wrappedR;
      y3i = wrappedI;
    }
  }
}
