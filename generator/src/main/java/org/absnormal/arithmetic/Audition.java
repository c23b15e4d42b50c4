package org.absnormal.arithmetic;

import java.util.List;
import java.util.function.Consumer;

/**
 * Runs each loop of a kernel on a small sample, which gets it compiled, until it keeps up with
 * plain Java. A loop that the JVM only emulates is over ten times slower, and never does.
 */
final class Audition {
  /** Calls before which a loop cannot pass, since the plain one may itself not be compiled yet. */
  private static final int WARM_CALLS = 100;

  /** Coefficients in the sample. */
  private static final int LENGTH = 192;

  /** Calls after which a loop will hardly pass any more, and is tried ever more seldom. */
  private static final double PATIENCE = 2000;

  /** The part of an early call's time that is charged. The JIT turns first to what runs most. */
  private static final double SHARE = 0.1;

  private final Kernel candidate;
  private final double[] x = new double[8 * LENGTH];
  private final double[] roots = new double[LENGTH];
  private final double[] spare = new double[4 * LENGTH];
  private final long[] words = new long[LENGTH];
  private final List<Loop> loops;

  private static final class Loop {
    final Consumer<Kernel> call;
    long calls;
    boolean passed;

    // The least times ever, which no pause of the thread can have inflated.
    long plain = Long.MAX_VALUE;
    long least = Long.MAX_VALUE;

    Loop(Consumer<Kernel> call) {
      this.call = call;
    }
  }

  Audition(Kernel candidate) {
    this.candidate = candidate;
    this.loops =
        List.of(
            new Loop(k -> k.cut(words, 15, x, 0, LENGTH)),
            new Loop(k -> k.splitInThree(x, 3 * LENGTH, 3 * LENGTH)),
            new Loop(k -> k.mergeThree(x, 3 * LENGTH, 3 * LENGTH)),
            new Loop(k -> k.splitInTwo(x, 2 * LENGTH, roots, 2 * LENGTH, 0)),
            new Loop(k -> k.mergeTwo(x, 2 * LENGTH, roots, 2 * LENGTH, 0)),
            new Loop(k -> k.splitInFour(x, 4 * LENGTH, roots, 64, 0, LENGTH / 16)),
            new Loop(k -> k.mergeFour(x, 4 * LENGTH, roots, 64, 0, LENGTH / 16)),
            new Loop(k -> k.multiplyLeaves(x, x, LENGTH, roots, 0, LENGTH / 4 / k.leaf(), spare)));
  }

  Kernel candidate() {
    return candidate;
  }

  boolean isPassed() {
    return loops.stream().allMatch(loop -> loop.passed);
  }

  /** Tries each loop that has not passed, and returns the nanoseconds to charge for it. */
  long round() {
    long charge = 0;
    for (Loop loop : loops) {
      if (!loop.passed) {
        loop.plain = Math.min(loop.plain, time(loop, ScalarKernel.INSTANCE));
        loop.least = Math.min(loop.least, time(loop, candidate));
        loop.passed = ++loop.calls > WARM_CALLS && loop.least <= 2 * loop.plain;
        charge += 1 + (long) (loop.least * (SHARE + Math.pow(loop.calls / PATIENCE, 3)));
      }
    }
    return charge;
  }

  private static long time(Loop loop, Kernel kernel) {
    long start = System.nanoTime();
    loop.call.accept(kernel);
    return System.nanoTime() - start;
  }
}
