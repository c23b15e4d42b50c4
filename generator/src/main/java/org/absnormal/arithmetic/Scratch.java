package org.absnormal.arithmetic;

import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Lends work space for transforms, which then needs no clearing and is often still in the cache. It
 * keeps two arrays for each core, however many threads there are, and none if memory is short.
 */
final class Scratch {
  /** Longer arrays are used too seldom to be worth their room. */
  private static final int LONGEST = 1 << 22;

  private static final AtomicReferenceArray<@Nullable SoftReference<double[]>> IDLE =
      new AtomicReferenceArray<>(2 * Runtime.getRuntime().availableProcessors());

  private Scratch() {}

  /** Returns an array of at least this length, with anything in it. */
  static double[] borrow(int length) {
    for (int i = 0; i < IDLE.length() && length <= LONGEST; i++) {
      SoftReference<double[]> idle = IDLE.get(i) == null ? null : IDLE.getAndSet(i, null);
      double[] array = idle == null ? null : idle.get();
      if (array != null && array.length >= length) {
        return array;
      }
    }
    return new double[length];
  }

  static void giveBack(double[] array) {
    for (int i = 0; i < IDLE.length() && array.length <= LONGEST; i++) {
      if (IDLE.get(i) == null && IDLE.compareAndSet(i, null, new SoftReference<>(array))) {
        return;
      }
    }
  }
}
