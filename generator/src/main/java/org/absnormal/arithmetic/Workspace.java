package org.absnormal.arithmetic;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * A thread's arrays for transforms, which need no clearing and are often still in the cache. They
 * go with the thread, or when memory is short.
 */
final class Workspace {
  /** Of a large heap, the arrays of all cores may take a 16th. Longer ones are seldom used. */
  private static final long LONGEST =
      Math.max(1 << 21, heapPerCore() / 32 / Double.BYTES) + Plan.GAP + Plan.OVERRUN;

  private static final ThreadLocal<@Nullable SoftReference<Workspace>> OWN = new ThreadLocal<>();

  /** For {@link Kernel#multiplyLeaves}. */
  final double[] spare = new double[4 * Fft.BLOCK];

  /** For {@link Kernel#cut}. */
  final long[] words = new long[Plan.BATCH / 64 * Plan.MAX_WIDTH + Plan.PADDING];

  private final double[][] arrays = {{}, {}};

  private Workspace() {}

  static Workspace get() {
    SoftReference<Workspace> known = OWN.get();
    Workspace workspace = known == null ? null : known.get();
    if (workspace == null) {
      workspace = new Workspace();
      OWN.set(new SoftReference<>(workspace));
    }
    return workspace;
  }

  private static long heapPerCore() {
    return Runtime.getRuntime().maxMemory() / Runtime.getRuntime().availableProcessors();
  }

  /** Returns array 0 or 1, at least this long and with anything in it. */
  double[] array(int index, int length) {
    if (length > LONGEST) {
      return new double[length];
    }
    if (arrays[index].length < length) {
      arrays[index] = new double[length];
    }
    return arrays[index];
  }
}
