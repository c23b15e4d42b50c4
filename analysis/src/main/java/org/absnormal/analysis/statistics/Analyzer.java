package org.absnormal.analysis.statistics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.absnormal.Digits;
import org.absnormal.LimitException;
import org.absnormal.analysis.work.Job;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/**
 * Analyses anybody's digits in many bases. An analyzer is immutable: each setting returns a new
 * one.
 *
 * <pre>{@code
 * Mono<Analysis> analysis = Analyzer.create().bases(Set.of(2, 10)).analyze(digits);
 * }</pre>
 */
public final class Analyzer {
  private static final int LAST_USUAL_BASE = 16;
  private static final int WALK_BASE = 4;

  /** Read once, since under some collectors it drifts, and a limit should not. */
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  private final String name;

  /** Empty for the usual ones. */
  private final Set<Integer> bases;

  private final boolean plots;
  private final Consumer<BaseAnalysis> onBase;

  private Analyzer(String name, Set<Integer> bases, boolean plots, Consumer<BaseAnalysis> onBase) {
    this.name = name;
    this.bases = bases;
    this.plots = plots;
    this.onBase = onBase;
  }

  /** Returns an analyzer with every setting at its default. */
  public static Analyzer create() {
    return new Analyzer("a number", Set.of(), true, one -> {});
  }

  /** Returns about how many bits can be analysed in a heap of so many bytes. */
  public static long bitsFitting(long heap) {
    return Sample.bitsFitting(heap);
  }

  /** Sets what the reports call the number. The default is "a number". */
  public Analyzer name(String name) {
    return new Analyzer(name, bases, plots, onBase);
  }

  /**
   * Sets the bases. The default is 2 to 16, and the digits' own.
   *
   * @throws IllegalArgumentException if there is none, or one is out of range
   */
  public Analyzer bases(Collection<Integer> bases) {
    if (bases.isEmpty()) {
      throw new IllegalArgumentException("an analysis needs at least one base");
    }
    for (int base : bases) {
      if (base < 2 || base > Digits.MAX_BASE) {
        throw new IllegalArgumentException(
            "base must be from 2 to " + Digits.MAX_BASE + ", not " + base);
      }
    }
    return new Analyzer(name, Set.copyOf(bases), plots, onBase);
  }

  /**
   * Sets whether to prepare what only the HTML report shows: {@link Analysis#walk} and {@link
   * BaseAnalysis#discrepancyTrend}. The default is true, and false saves their time.
   */
  public Analyzer plots(boolean plots) {
    return new Analyzer(name, bases, plots, onBase);
  }

  /** Adds an action for each base as it is finished. Several threads may call it at once. */
  public Analyzer doOnBase(Consumer<? super BaseAnalysis> action) {
    return new Analyzer(name, bases, plots, onBase.andThen(action));
  }

  /** Returns the bases in which digits of this base will be analysed, in increasing order. */
  public Set<Integer> basesFor(int ownBase) {
    Set<Integer> all = new TreeSet<>(bases);
    if (all.isEmpty()) {
      all.add(ownBase);
      IntStream.rangeClosed(2, LAST_USUAL_BASE).forEach(all::add);
    }
    return Collections.unmodifiableSet(all);
  }

  /**
   * Reads the digits after the point to their end, in runs of one base, and emits their analysis.
   *
   * <p>Each subscription reads them anew, and works on threads of its own, so subscribing never
   * blocks. Cancelling cancels the input and stops the work. Whatever is thrown ends the Mono, an
   * {@link OutOfMemoryError} too. It fails with {@link LimitException} once the digits exceed
   * {@link #bitsFitting} this JVM's heap, and with {@link IllegalArgumentException} if there is no
   * run, or the runs differ in base.
   */
  public Mono<Analysis> analyze(Publisher<Digits> runs) {
    return Job.start(job -> analyze(Sample.read(runs, HEAP, job), job));
  }

  /** Gives each core a family of bases at a time. */
  private Analysis analyze(Digits digits, Job job) {
    Set<Integer> asked = basesFor(digits.base());
    Set<Integer> needed = new TreeSet<>(asked);
    if (plots) {
      needed.add(WALK_BASE);
    }
    Map<Integer, BaseAnalysis> results = new ConcurrentSkipListMap<>();
    AtomicReference<@Nullable Digits> walk = new AtomicReference<>();
    Consumer<Digits> analyse =
        expansion -> {
          if (plots && expansion.base() == WALK_BASE) {
            walk.set(expansion);
          }
          if (asked.contains(expansion.base())) {
            BaseAnalysis one = new BaseAnalysis(expansion, plots, job);
            results.put(one.base(), one);
            onBase.accept(one);
          }
        };
    Expansions expansions = new Expansions(digits, needed, job);
    List<Runnable> families = new ArrayList<>();
    for (List<Integer> family : expansions.families()) {
      families.add(() -> expansions.forEach(family, analyse));
    }
    long fitting = Sample.coresFitting(digits, HEAP);
    job.inParallel(families, (int) Math.min(Runtime.getRuntime().availableProcessors(), fitting));
    return new Analysis(
        name, digits.base(), digits.length(), List.copyOf(results.values()), walk.get());
  }
}
