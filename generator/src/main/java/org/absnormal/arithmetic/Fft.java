package org.absnormal.arithmetic;

import org.absnormal.work.Halt;
import org.absnormal.work.Seam;

/**
 * Multiplies complex polynomials modulo x^N − i, where N = radix·2^depth·leaf, by splitting the
 * modulus down to factors of the {@link Kernel}'s leaf degree. The walk is depth first, so that
 * most passes run in the cache.
 */
final class Fft {
  /** Coefficients in a block that is finished pass by pass, within the first-level cache. */
  static final int BLOCK = 512;

  private final Kernel kernel;
  private final int radix;
  private final int depth;
  private final int leaf;
  private final int im;
  private final double[][] twiddles;

  /** The plan's radix is 1 or 3, and its depth at least 2. */
  Fft(Plan plan) {
    this.kernel = plan.kernel();
    this.radix = plan.radix();
    this.depth = plan.depth();
    this.leaf = kernel.leaf();
    this.im = plan.place(plan.limbs() / 2);
    this.twiddles = new double[depth][];
    twiddles[0] = Twiddles.atDepth(radix, 0);
    for (int d = depth % 2; d < depth; d += 2) {
      twiddles[d] = Twiddles.atDepth(radix, d);
    }
  }

  /**
   * Bounds the error of each coefficient of x·y, in units of ‖x‖₂·‖y‖₂, for either kernel.
   *
   * <p>The argument is Percival's (Rapid multiplication modulo the sum and difference of highly
   * composite numbers, 2003). With u = 2^−53, a pass takes each value through one root (2.7u), one
   * complex product (√5·u, and no more with a fused multiply-add) and two sums (2u): under 7u, in
   * each of three transforms. A split in three has no root, and stays under 6.5u. A leaf takes the
   * value through one root and its product (5u), and each part through leaf + 1 roundings (√2·u
   * each). Scaling the result costs 2u.
   */
  static double errorBound(int leaf, int radix, int depth) {
    int passes = (depth + 1) / 2 + radix / 3;
    return (3 * 7 * passes + 7 + 1.5 * (leaf + 1)) * 0x1p-53;
  }

  /** Replaces a polynomial by its spectrum. */
  void transform(double[] x) {
    splitTop(x);
    for (int k = 0; k < radix << (depth % 2); k++) {
      transform(x, depth % 2, k);
    }
  }

  /** Replaces the polynomial x by radix·2^depth·x·y, where y is given by its spectrum. */
  void multiply(double[] x, double[] spectrum, double[] spare) {
    multiply(x, spectrum, false, spare);
  }

  /** The same for y = x, whose spectrum is written on the way. That saves a transform. */
  void square(double[] x, double[] spectrum, double[] spare) {
    multiply(x, spectrum, true, spare);
  }

  private void multiply(double[] x, double[] spectrum, boolean square, double[] spare) {
    splitTop(x);
    for (int k = 0; k < radix << (depth % 2); k++) {
      multiply(x, spectrum, square, spare, depth % 2, k);
    }
    for (int k = 0; k < radix * (depth % 2); k++) {
      kernel.mergeTwo(x, im, twiddles[0], size(0), k);
    }
    if (radix == 3) {
      kernel.mergeThree(x, im, radix * size(0));
    }
  }

  /** Splits until only splits in four remain. */
  private void splitTop(double[] x) {
    if (radix == 3) {
      kernel.splitInThree(x, im, radix * size(0));
    }
    for (int k = 0; k < radix * (depth % 2); k++) {
      kernel.splitInTwo(x, im, twiddles[0], size(0), k);
    }
  }

  private void transform(double[] x, int level, int k) {
    if (size(level) <= BLOCK) {
      Seam.cross(() -> splitFully(x, level, k));
      return;
    }
    split(x, level, k);
    for (int child = 4 * k; child < 4 * k + 4; child++) {
      transform(x, level + 2, child);
    }
  }

  private void multiply(
      double[] x, double[] spectrum, boolean square, double[] spare, int level, int k) {
    if (size(level) <= BLOCK) {
      Seam.cross(() -> multiplyBlock(x, spectrum, square, spare, level, k));
      return;
    }
    split(x, level, k);
    for (int child = 4 * k; child < 4 * k + 4; child++) {
      multiply(x, spectrum, square, spare, level + 2, child);
    }
    Seam.cross(() -> kernel.mergeFour(x, im, twiddles[level], size(level), k, k + 1));
  }

  private void multiplyBlock(
      double[] x, double[] spectrum, boolean square, double[] spare, int level, int k) {
    splitFully(x, level, k);
    if (square) {
      int start = k * size(level);
      System.arraycopy(x, start, spectrum, start, size(level));
      System.arraycopy(x, start + im, spectrum, start + im, size(level));
    }
    int shift = depth - 2 - level;
    kernel.multiplyLeaves(
        x, spectrum, im, twiddles[depth - 2], k << shift, (k + 1) << shift, spare);
    for (int d = depth - 2; d >= level; d -= 2) {
      kernel.mergeFour(x, im, twiddles[d], size(d), k << (d - level), (k + 1) << (d - level));
    }
  }

  private void split(double[] x, int level, int k) {
    Halt.check();
    Seam.cross(() -> kernel.splitInFour(x, im, twiddles[level], size(level), k, k + 1));
  }

  private void splitFully(double[] x, int level, int k) {
    for (int d = level; d < depth; d += 2) {
      kernel.splitInFour(x, im, twiddles[d], size(d), k << (d - level), (k + 1) << (d - level));
    }
  }

  /** Coefficients in a residue at this level. */
  private int size(int level) {
    return leaf << (depth - level);
  }
}
