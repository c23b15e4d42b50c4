package org.absnormal.arithmetic;

import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The roots of unity that {@link Fft} splits its moduli with.
 *
 * <p>The modulus x^N − i splits into two of half the degree, and so on. Number k at depth d is
 * x^(N/2^d) − c, with c at (1 + 4·reverse(k)) / 2^(d+2) turns. The tables hold s, s² and s³ for s =
 * c^(1/4), and serve every N.
 */
final class Twiddles {
  /** Doubles for each modulus. */
  static final int STRIDE = 6;

  private static final AtomicReferenceArray<@Nullable SoftReference<double[]>> TABLES =
      new AtomicReferenceArray<>(Integer.SIZE);

  private Twiddles() {}

  static double[] atDepth(int depth) {
    SoftReference<double[]> known = TABLES.get(depth);
    double[] table = known == null ? null : known.get();
    if (table == null) {
      table = new double[STRIDE << depth];
      for (int k = 0; k < 1 << depth; k++) {
        long numerator = 1 + 4 * (Long.reverse(k) >>> 1 >>> (63 - depth));
        for (int power = 1; power <= 3; power++) {
          store(
              table, STRIDE * k + 2 * (power - 1), Math.scalb(1.0 * power * numerator, -depth - 2));
        }
      }
      TABLES.set(depth, new SoftReference<>(table));
    }
    return table;
  }

  /**
   * The angle is reduced exactly to at most π/4, where rounding it costs 1.1u (u = 2^−53). Sine and
   * cosine are within an ulp, at most u each, so the root is within 2.6u.
   */
  private static void store(double[] table, int index, double quarterTurns) {
    double whole = Math.rint(quarterTurns);
    double angle = (quarterTurns - whole) * (Math.PI / 2);
    double re = Math.cos(angle);
    double im = Math.sin(angle);
    for (int turned = 0; turned < whole; turned++) {
      double previous = re;
      re = -im;
      im = previous;
    }
    table[index] = re;
    table[index + 1] = im;
  }
}
