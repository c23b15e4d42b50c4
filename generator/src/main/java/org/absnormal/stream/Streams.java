package org.absnormal.stream;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.absnormal.CloseCall;
import org.absnormal.Digits;
import org.absnormal.Snapshot;
import org.absnormal.arithmetic.Logarithms;
import org.absnormal.gambler.Gambler;
import org.reactivestreams.Subscriber;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;

/** One generator's streams, each a {@link Cursor}, and all that they share. */
public final class Streams {
  private static final Duration SHORTEST_LINGER = Duration.ofSeconds(1);
  private static final Duration LONGEST_LINGER = Duration.ofSeconds(10);

  /** Trees that take longer to grow again are worth keeping longer. */
  private static final Duration LINGER_PER_BIT = Duration.ofNanos(1000);

  /**
   * What a generator's builder has chosen.
   *
   * @param conversionHeap if empty, conversions adapt to the heap that is left
   */
  public record Settings(
      Gambler gambler,
      long maxBits,
      boolean keepWarm,
      OptionalLong conversionHeap,
      Consumer<CloseCall> listener) {}

  private final KnownBits known;
  private final Executor executor;
  private final boolean keepWarm;
  private final Computation computation;
  private final Expansions expansions;
  private final Countdown linger = new Countdown(this::rest);

  /** The heap that capital streams have claimed. */
  private final AtomicLong claimed = new AtomicLong();

  // Guarded by this.
  private final Set<Cursor<?>> open = new HashSet<>();
  private boolean closed;

  public Streams(KnownBits known, Settings settings) {
    this(known, settings, Workers.EXECUTOR);
  }

  Streams(KnownBits known, Settings settings, Executor executor) {
    this.known = known;
    this.executor = executor;
    this.keepWarm = settings.keepWarm();
    OptionalLong bound = settings.conversionHeap();
    this.expansions =
        new Expansions(
            known,
            executor,
            Footprint.bitsConvertible(bound.orElse(Footprint.HEAP)),
            () -> bound.orElseGet(() -> Math.max(Footprint.HEAP / 8, freeHeap(0) / 2)),
            this::makeRoomToReport);
    this.computation = new Computation(known, settings, executor, expansions::trim);
  }

  public Flux<Digits> runs(int base, long from, long count, int chunk) {
    return flux(
        subscriber -> {
          computation.foresee(((double) from + count) * Logarithms.log2(base));
          return Integer.bitCount(base) == 1
              ? new BitCursor(this, subscriber, base, from, count, chunk)
              : new DigitCursor(this, subscriber, base, from, count, chunk);
        });
  }

  public Flux<Snapshot> capital(long bits, long every, Set<Integer> bases) {
    return flux(subscriber -> new CapitalCursor(this, subscriber, bits, every, bases));
  }

  public long conversionHeapInUse() {
    return expansions.held();
  }

  public void close() {
    List<Cursor<?>> cursors;
    synchronized (this) {
      closed = true;
      cursors = List.copyOf(open);
    }
    cursors.forEach(cursor -> cursor.fail(closedError()));
    computation.close();
    expansions.close();
    known.close();
  }

  KnownBits known() {
    return known;
  }

  Executor executor() {
    return executor;
  }

  Computation computation() {
    return computation;
  }

  Expansions expansions() {
    return expansions;
  }

  /** Returns the heap that the engine and the capital streams leave, once these bits are known. */
  long freeHeap(long bits) {
    return Footprint.HEAP - computation.heap(bits) - claimed.get();
  }

  void claimHeap(long bytes) {
    claimed.addAndGet(bytes);
    expansions.trim();
  }

  synchronized int openStreams() {
    return open.size();
  }

  void leave(Cursor<?> cursor) {
    computation.withdraw(cursor);
    synchronized (this) {
      if (open.remove(cursor) && open.isEmpty() && !keepWarm && !closed) {
        Duration time = SHORTEST_LINGER.plus(LINGER_PER_BIT.multipliedBy(known.published()));
        linger.start(time.compareTo(LONGEST_LINGER) < 0 ? time : LONGEST_LINGER);
      }
    }
  }

  private void makeRoomToReport(Throwable failure) {
    computation.makeRoomToReport(failure);
  }

  private synchronized boolean admit(Cursor<?> cursor) {
    return !closed && open.add(cursor);
  }

  private synchronized void rest() {
    if (open.isEmpty()) {
      computation.rest();
      expansions.rest();
    }
  }

  private <T> Flux<T> flux(Function<Subscriber<? super T>, Cursor<T>> cursors) {
    return new Flux<>() {
      @Override
      public void subscribe(CoreSubscriber<? super T> subscriber) {
        Cursor<T> cursor = cursors.apply(subscriber);
        if (!admit(cursor)) {
          cursor.fail(closedError());
        }
        cursor.start();
      }
    };
  }

  private static IllegalStateException closedError() {
    return new IllegalStateException("the generator is closed");
  }
}
