package org.absnormal.arithmetic;

import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.absnormal.work.Halt;
import org.jspecify.annotations.Nullable;

/**
 * The roots of unity that {@link Fft} splits its moduli with.
 *
 * <p>Depth 0 has the modulus X − i, or the three factors of X³ − i. Each splits into two of half
 * the degree, and so on. If one has its constant at t turns, number k of its descendants at depth d
 * has c at (t + reverse(k)) / 2^d turns. The tables hold s, s² and s³ for s = c^(1/4), and serve
 * every N.
 */
final class Twiddles {
  /** Doubles for each modulus. */
  static final int STRIDE = 6;

  /** The sine of a third of a turn. */
  static final double SIN_THIRD = Math.sqrt(0.75);

  /** In twelfths of a turn: i, and its three cube roots. */
  private static final int[][] CONSTANTS = {{3}, {9, 1, 5}};

  private static final AtomicReferenceArray<@Nullable SoftReference<double[]>> TABLES =
      new AtomicReferenceArray<>(2 * Integer.SIZE);

  private Twiddles() {}

  static double[] atDepth(int radix, int depth) {
    int slot = 2 * depth + radix / 3;
    SoftReference<double[]> known = TABLES.get(slot);
    double[] table = known == null ? null : known.get();
    if (table == null) {
      table = compute(CONSTANTS[radix / 3], depth);
      TABLES.set(slot, new SoftReference<>(table));
    }
    return table;
  }

  private static double[] compute(int[] constants, int depth) {
    double[] table = new double[(STRIDE * constants.length) << depth];
    for (int k = 0; k < constants.length << depth; k++) {
      if (k % (1 << 16) == 0) {
        Halt.check();
      }
      long twelfths = constants[k >> depth] + 12 * (Long.reverse(k) >>> 1 >>> (63 - depth));
      for (int power = 1; power <= 3; power++) {
        store(table, STRIDE * k + 2 * (power - 1), power * twelfths, 12L << depth);
      }
    }
    return table;
  }

  /**
   * Stores the root at {@code steps/quarter} quarter turns. The angle is reduced exactly to at most
   * π/4, where rounding it and its step, π/24 scaled, costs 1.3u (u = 2^−53). Sine and cosine are
   * within an ulp, at most u each, so the root is within 2.7u.
   */
  private static void store(double[] table, int index, long steps, long quarter) {
    long whole = (steps + quarter / 2) / quarter;
    double angle = (steps - whole * quarter) * (Math.PI / 2 / quarter);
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
