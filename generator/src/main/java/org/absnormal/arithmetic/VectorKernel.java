package org.absnormal.arithmetic;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops of {@link ScalarKernel}, on neighbouring coefficients at once. The build compiles this
 * class apart, and only {@link Kernels} loads it.
 *
 * <p>No vector is passed to a method of ours, since one that is not inlined would box it. No loop
 * has a case that warming up could miss, since meeting it would discard the compiled code.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Double> D =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> L = D.withLanes(long.class);
  private static final int LANES = D.length();
  private static final int LEAF = Math.max(4, LANES);

  /** Of the real parts of s, −s, is and −is, given those of s and its mirror image. */
  private static final double[] SIGNS = {1, -1, -1, 1};

  /** By limb width: the word in which each lane's limb starts, and the bit. */
  private final Cuts[] cuts = new Cuts[Plan.MAX_WIDTH + 1];

  private record Cuts(VectorShuffle<Long> words, long[] shifts) {}

  VectorKernel() {
    for (int width = 1; width < cuts.length; width++) {
      int[] words = new int[LANES];
      long[] shifts = new long[LANES];
      for (int lane = 0; lane < LANES; lane++) {
        words[lane] = lane * width / 64;
        shifts[lane] = lane * width % 64;
      }
      cuts[width] = new Cuts(VectorShuffle.fromArray(L, words, 0), shifts);
    }
  }

  @Override
  public int leaf() {
    return LEAF;
  }

  @Override
  public int shortestOperand() {
    return LANES < 4 ? 32 : 16;
  }

  @Override
  public double cut(long[] words, int width, double[] x, int at, int count) {
    if (LANES < 4) {
      // Two lanes have no compiled shuffle.
      return ScalarKernel.INSTANCE.cut(words, width, x, at, count);
    }
    VectorShuffle<Long> starts = cuts[width].words;
    LongVector down = LongVector.fromArray(L, cuts[width].shifts, 0);
    LongVector up = LongVector.broadcast(L, 63).sub(down);
    LongVector mask = LongVector.broadcast(L, (2L << width) - 1);
    LongVector sign = LongVector.broadcast(L, 1L << width);
    // Halving this and a limb's bits leaves the double 2^52 + 2^(width−1) + limb.
    LongVector exponent = LongVector.broadcast(L, 2 * Double.doubleToRawLongBits(0x1p52) + 1);
    DoubleVector excess = broadcast(D, 0x1p52 + (1 << (width - 1)));
    DoubleVector squares = broadcast(D, 0.0);
    for (int i = at, bit = 63; i < at + count; i += LANES, bit += LANES * width) {
      LongVector first = LongVector.fromArray(L, words, bit >> 6);
      LongVector second = LongVector.fromArray(L, words, (bit >> 6) + 1);
      LongVector third = LongVector.fromArray(L, words, (bit >> 6) + 2);
      LongVector low = first.lanewise(LSHR, bit).or(second.add(second).lanewise(LSHL, ~bit));
      LongVector high = second.lanewise(LSHR, bit).or(third.add(third).lanewise(LSHL, ~bit));
      DoubleVector limbs =
          low.rearrange(starts)
              .lanewise(LSHR, down)
              .or(high.add(high).rearrange(starts).lanewise(LSHL, up))
              .and(mask)
              .lanewise(XOR, sign)
              .add(exponent)
              .lanewise(LSHR, 1)
              .reinterpretAsDoubles()
              .sub(excess);
      limbs.intoArray(x, i);
      squares = limbs.fma(limbs, squares);
    }
    return squares.reduceLanes(ADD);
  }

  @Override
  public void splitInThree(double[] x, int im, int size) {
    int third = size / 3;
    DoubleVector sine = broadcast(D, Twiddles.SIN_THIRD);
    DoubleVector half = broadcast(D, 0.5);
    for (int a = 0; a < third; a += LANES) {
      int b = a + third;
      int c = b + third;
      DoubleVector ar = fromArray(D, x, a);
      DoubleVector ai = fromArray(D, x, a + im);
      DoubleVector br = fromArray(D, x, b);
      DoubleVector bi = fromArray(D, x, b + im);
      DoubleVector cr = fromArray(D, x, c);
      DoubleVector ci = fromArray(D, x, c + im);
      DoubleVector sumR = bi.sub(cr);
      DoubleVector negatedSumI = br.add(ci);
      DoubleVector turnR = br.sub(ci).mul(sine);
      DoubleVector turnI = bi.add(cr).mul(sine);
      DoubleVector restR = ar.sub(sumR.mul(half));
      DoubleVector restI = negatedSumI.fma(half, ai);
      ar.add(sumR).intoArray(x, a);
      ai.sub(negatedSumI).intoArray(x, a + im);
      restR.add(turnR).intoArray(x, b);
      restI.add(turnI).intoArray(x, b + im);
      restR.sub(turnR).intoArray(x, c);
      restI.sub(turnI).intoArray(x, c + im);
    }
  }

  @Override
  public void mergeThree(double[] x, int im, int size) {
    int third = size / 3;
    DoubleVector sine = broadcast(D, Twiddles.SIN_THIRD);
    DoubleVector half = broadcast(D, 0.5);
    for (int a = 0; a < third; a += LANES) {
      int b = a + third;
      int c = b + third;
      DoubleVector ar = fromArray(D, x, a);
      DoubleVector ai = fromArray(D, x, a + im);
      DoubleVector br = fromArray(D, x, b);
      DoubleVector bi = fromArray(D, x, b + im);
      DoubleVector cr = fromArray(D, x, c);
      DoubleVector ci = fromArray(D, x, c + im);
      DoubleVector sumR = br.add(cr);
      DoubleVector sumI = bi.add(ci);
      DoubleVector turnR = bi.sub(ci).mul(sine);
      DoubleVector turnI = cr.sub(br).mul(sine);
      DoubleVector restR = ar.sub(sumR.mul(half));
      DoubleVector negatedRestI = sumI.mul(half).sub(ai);
      ar.add(sumR).intoArray(x, a);
      ai.add(sumI).intoArray(x, a + im);
      negatedRestI.sub(turnI).intoArray(x, b);
      restR.add(turnR).intoArray(x, b + im);
      turnR.sub(restR).intoArray(x, c);
      turnI.add(negatedRestI).intoArray(x, c + im);
    }
  }

  @Override
  public void splitInTwo(double[] x, int im, double[] roots, int size, int k) {
    DoubleVector sr = broadcast(D, roots[Twiddles.STRIDE * k + 2]);
    DoubleVector si = broadcast(D, roots[Twiddles.STRIDE * k + 3]);
    int half = size / 2;
    for (int a = k * size, end = a + half; a < end; a += LANES) {
      int b = a + half;
      DoubleVector ar = fromArray(D, x, a);
      DoubleVector ai = fromArray(D, x, a + im);
      DoubleVector br = fromArray(D, x, b);
      DoubleVector bi = fromArray(D, x, b + im);
      DoubleVector turnedR = br.mul(sr).sub(bi.mul(si));
      DoubleVector turnedI = br.fma(si, bi.mul(sr));
      ar.add(turnedR).intoArray(x, a);
      ai.add(turnedI).intoArray(x, a + im);
      ar.sub(turnedR).intoArray(x, b);
      ai.sub(turnedI).intoArray(x, b + im);
    }
  }

  @Override
  public void mergeTwo(double[] x, int im, double[] roots, int size, int k) {
    DoubleVector sr = broadcast(D, roots[Twiddles.STRIDE * k + 2]);
    DoubleVector si = broadcast(D, roots[Twiddles.STRIDE * k + 3]);
    int half = size / 2;
    for (int a = k * size, end = a + half; a < end; a += LANES) {
      int b = a + half;
      DoubleVector ar = fromArray(D, x, a);
      DoubleVector ai = fromArray(D, x, a + im);
      DoubleVector br = fromArray(D, x, b);
      DoubleVector bi = fromArray(D, x, b + im);
      DoubleVector gapR = ar.sub(br);
      DoubleVector gapI = ai.sub(bi);
      ar.add(br).intoArray(x, a);
      ai.add(bi).intoArray(x, a + im);
      gapR.fma(sr, gapI.mul(si)).intoArray(x, b);
      gapI.mul(sr).sub(gapR.mul(si)).intoArray(x, b + im);
    }
  }

  @Override
  public void splitInFour(double[] x, int im, double[] roots, int size, int from, int to) {
    int q = size / 4;
    for (int k = from, a = from * size, end = a + q; k < to; ) {
      int w = Twiddles.STRIDE * k;
      DoubleVector s1r = broadcast(D, roots[w]);
      DoubleVector s1i = broadcast(D, roots[w + 1]);
      DoubleVector s2r = broadcast(D, roots[w + 2]);
      DoubleVector s2i = broadcast(D, roots[w + 3]);
      DoubleVector s3r = broadcast(D, roots[w + 4]);
      DoubleVector s3i = broadcast(D, roots[w + 5]);
      int b = a + q;
      int c = b + q;
      int d = c + q;
      DoubleVector ar = fromArray(D, x, a);
      DoubleVector ai = fromArray(D, x, a + im);
      DoubleVector br = fromArray(D, x, b);
      DoubleVector bi = fromArray(D, x, b + im);
      DoubleVector cr = fromArray(D, x, c);
      DoubleVector ci = fromArray(D, x, c + im);
      DoubleVector dr = fromArray(D, x, d);
      DoubleVector di = fromArray(D, x, d + im);
      DoubleVector b1r = br.mul(s1r).sub(bi.mul(s1i));
      DoubleVector b1i = br.fma(s1i, bi.mul(s1r));
      DoubleVector c2r = cr.mul(s2r).sub(ci.mul(s2i));
      DoubleVector c2i = cr.fma(s2i, ci.mul(s2r));
      DoubleVector d3r = dr.mul(s3r).sub(di.mul(s3i));
      DoubleVector d3i = dr.fma(s3i, di.mul(s3r));
      DoubleVector sumR = ar.add(c2r);
      DoubleVector sumI = ai.add(c2i);
      DoubleVector gapR = ar.sub(c2r);
      DoubleVector gapI = ai.sub(c2i);
      DoubleVector oddSumR = b1r.add(d3r);
      DoubleVector oddSumI = b1i.add(d3i);
      DoubleVector oddGapR = b1r.sub(d3r);
      DoubleVector oddGapI = b1i.sub(d3i);
      sumR.add(oddSumR).intoArray(x, a);
      sumI.add(oddSumI).intoArray(x, a + im);
      sumR.sub(oddSumR).intoArray(x, b);
      sumI.sub(oddSumI).intoArray(x, b + im);
      gapR.sub(oddGapI).intoArray(x, c);
      gapI.add(oddGapR).intoArray(x, c + im);
      gapR.add(oddGapI).intoArray(x, d);
      gapI.sub(oddGapR).intoArray(x, d + im);
      a += LANES;
      if (a == end) {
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
      DoubleVector s1r = broadcast(D, roots[w]);
      DoubleVector s1i = broadcast(D, roots[w + 1]);
      DoubleVector s2r = broadcast(D, roots[w + 2]);
      DoubleVector s2i = broadcast(D, roots[w + 3]);
      DoubleVector s3r = broadcast(D, roots[w + 4]);
      DoubleVector s3i = broadcast(D, roots[w + 5]);
      int b = a + q;
      int c = b + q;
      int d = c + q;
      DoubleVector ar = fromArray(D, x, a);
      DoubleVector ai = fromArray(D, x, a + im);
      DoubleVector br = fromArray(D, x, b);
      DoubleVector bi = fromArray(D, x, b + im);
      DoubleVector cr = fromArray(D, x, c);
      DoubleVector ci = fromArray(D, x, c + im);
      DoubleVector dr = fromArray(D, x, d);
      DoubleVector di = fromArray(D, x, d + im);
      DoubleVector sumR = ar.add(br);
      DoubleVector sumI = ai.add(bi);
      DoubleVector oddSumR = ar.sub(br);
      DoubleVector oddSumI = ai.sub(bi);
      DoubleVector gapR = cr.add(dr);
      DoubleVector gapI = ci.add(di);
      DoubleVector oddGapR = ci.sub(di);
      DoubleVector oddGapI = dr.sub(cr);
      DoubleVector b1r = oddSumR.add(oddGapR);
      DoubleVector b1i = oddSumI.add(oddGapI);
      DoubleVector c2r = sumR.sub(gapR);
      DoubleVector c2i = sumI.sub(gapI);
      DoubleVector d3r = oddSumR.sub(oddGapR);
      DoubleVector d3i = oddSumI.sub(oddGapI);
      sumR.add(gapR).intoArray(x, a);
      sumI.add(gapI).intoArray(x, a + im);
      b1r.fma(s1r, b1i.mul(s1i)).intoArray(x, b);
      b1i.mul(s1r).sub(b1r.mul(s1i)).intoArray(x, b + im);
      c2r.fma(s2r, c2i.mul(s2i)).intoArray(x, c);
      c2i.mul(s2r).sub(c2r.mul(s2i)).intoArray(x, c + im);
      d3r.fma(s3r, d3i.mul(s3i)).intoArray(x, d);
      d3i.mul(s3r).sub(d3r.mul(s3i)).intoArray(x, d + im);
      a += LANES;
      if (a == end) {
        a = ++k * size;
        end = a + q;
      }
    }
  }

  /**
   * Modulo X^leaf − c, the coefficients of X^j·x are a window on those of c·x and x, side by side.
   * So a product is a sum of such windows, and no lane ever moves.
   */
  @Override
  public void multiplyLeaves(
      double[] x, double[] y, int im, double[] roots, int from, int to, double[] spare) {
    extend(x, im, roots, from, to, spare);
    sumWindows(x, y, im, 4 * LEAF * from, 4 * LEAF * to, spare);
  }

  /** Writes for each leaf the real parts of c·x and x, and then their imaginary parts. */
  private static void extend(double[] x, int im, double[] roots, int from, int to, double[] into) {
    int start = 4 * LEAF * from;
    for (int a = start; a < 4 * LEAF * to; a += LANES) {
      int leaf = a / LEAF;
      int w = Twiddles.STRIDE * (leaf >> 2);
      int turned = leaf >> 1 & 1;
      DoubleVector cr = broadcast(D, roots[w + turned] * SIGNS[leaf & 3]);
      DoubleVector ci = broadcast(D, roots[w + 1 - turned] * SIGNS[leaf & 1]);
      DoubleVector ar = fromArray(D, x, a);
      DoubleVector ai = fromArray(D, x, a + im);
      int at = 4 * (a - start) - 3 * (a & (LEAF - 1));
      ar.mul(cr).sub(ai.mul(ci)).intoArray(into, at);
      ar.intoArray(into, at + LEAF);
      ar.fma(ci, ai.mul(cr)).intoArray(into, at + 2 * LEAF);
      ai.intoArray(into, at + 3 * LEAF);
    }
  }

  private static void sumWindows(
      double[] x, double[] y, int im, int start, int end, double[] extended) {
    for (int a = start; a < end; a += LANES) {
      int leaf = a & -LEAF;
      int at = 4 * (leaf - start) + LEAF + (a - leaf);
      DoubleVector realByReal = DoubleVector.zero(D);
      DoubleVector imagByImag = realByReal;
      DoubleVector realByImag = realByReal;
      DoubleVector imagByReal = realByReal;
      for (int j = 0; j < LEAF; j++) {
        DoubleVector xr = fromArray(D, extended, at - j);
        DoubleVector xi = fromArray(D, extended, at - j + 2 * LEAF);
        DoubleVector yr = broadcast(D, y[leaf + j]);
        DoubleVector yi = broadcast(D, y[leaf + j + im]);
        realByReal = xr.fma(yr, realByReal);
        imagByImag = xi.fma(yi, imagByImag);
        realByImag = xr.fma(yi, realByImag);
        imagByReal = xi.fma(yr, imagByReal);
      }
      realByReal.sub(imagByImag).intoArray(x, a);
      realByImag.add(imagByReal).intoArray(x, a + im);
    }
  }
}
