package org.absnormal.cli.analyze;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.absnormal.Digits;
import org.jspecify.annotations.Nullable;

/** Analyses one run of digits in many bases, a family of bases to a core. */
final class Analyzer {
  /** The bits must fit one run. */
  static final long MAX_BITS = 1_000_000_000;

  /** The heap that one core's conversion takes at its peak. 33 million bits fit in 450 MB. */
  private static final int BYTES_PER_BIT = 14;

  private static final int WALK_BASE = 4;

  private final String name;
  private final Digits digits;
  private final Set<Integer> bases;
  private final AtomicLong done = new AtomicLong();

  Analyzer(String name, Digits digits, Set<Integer> bases) {
    this.name = name;
    this.digits = digits;
    this.bases = bases;
  }

  /** Returns about how many bits can be analysed in a heap, on one core if need be. */
  static long bitsFitting(long heap) {
    return Math.min(MAX_BITS, heap / BYTES_PER_BIT);
  }

  /** Returns about how many digits there are in all the bases together. */
  long work() {
    return (long) bases.stream().mapToDouble(base -> bits() / Expansions.log2(base)).sum();
  }

  /** Returns how many of them have been analysed. Any thread may ask. */
  long done() {
    return done.get();
  }

  Analysis run(boolean withWalk) throws InterruptedException {
    Set<Integer> needed = new TreeSet<>(bases);
    if (withWalk) {
      needed.add(WALK_BASE);
    }
    Map<Integer, BaseAnalysis> results = new ConcurrentSkipListMap<>();
    AtomicReference<@Nullable Walk> walk = new AtomicReference<>();
    List<Runnable> jobs = new ArrayList<>();
    for (List<Integer> family : Expansions.families(needed)) {
      jobs.add(
          () ->
              Expansions.forEach(
                  digits,
                  family,
                  expansion -> {
                    if (withWalk && expansion.base() == WALK_BASE) {
                      walk.set(new Walk(expansion));
                    }
                    if (bases.contains(expansion.base())) {
                      results.put(expansion.base(), BaseAnalysis.of(expansion));
                      done.addAndGet(expansion.length());
                    }
                  }));
    }
    runAll(jobs);
    return new Analysis(
        name, digits.base(), digits.length(), List.copyOf(results.values()), walk.get());
  }

  /** A plain pool, since a Reactor worker that runs out of memory tells nobody who waits for it. */
  private void runAll(List<Runnable> jobs) throws InterruptedException {
    Runtime runtime = Runtime.getRuntime();
    int fitting = (int) (runtime.maxMemory() / (BYTES_PER_BIT * bits() + 1));
    ExecutorService pool =
        Executors.newFixedThreadPool(Math.max(1, Math.min(runtime.availableProcessors(), fitting)));
    try {
      for (Future<?> job : jobs.stream().map(pool::submit).toList()) {
        job.get();
      }
    } catch (ExecutionException e) {
      throw new IllegalStateException(String.valueOf(e.getCause()), e.getCause());
    } finally {
      pool.shutdownNow();
    }
  }

  private double bits() {
    return digits.length() * Expansions.log2(digits.base());
  }
}
