package org.absnormal.cli.source;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.absnormal.Digits;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What the commands do with streams. Runs can be long, so each step asks for one at a time. */
public final class Runs {
  private Runs() {}

  /** Skips {@code from} digits, emits the next {@code count}, and then cancels its input. */
  public static Flux<Digits> slice(Flux<Digits> runs, long from, long count) {
    if (count == 0) {
      return Flux.empty();
    }
    return Flux.defer(
        () -> {
          AtomicLong next = new AtomicLong(-from);
          return runs.handle(
              (run, sink) -> {
                long start = next.getAndAdd(run.length());
                long end = Math.min(start + run.length(), count);
                if (end > Math.max(start, 0)) {
                  sink.next(run.slice((int) Math.max(-start, 0), (int) (end - start)));
                }
                if (end == count) {
                  sink.complete();
                }
              });
        });
  }

  /**
   * Feeds several branches from one subscription. A failure waits until they have finished with the
   * runs before it, which it would overtake in {@code publish} alone.
   */
  public static <T> Flux<T> share(Flux<Digits> runs, Function<Flux<Digits>, Flux<T>> branches) {
    return Flux.defer(
        () -> {
          AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
          return runs.doOnError(failure::set)
              .onErrorComplete()
              .publish(branches, 1)
              .concatWith(Mono.defer(() -> Mono.justOrEmpty(failure.get()).flatMap(Mono::error)));
        });
  }

  /** Waits for the whole stream, and asks for each item only when the one before is dealt with. */
  public static <T> void forEach(Flux<T> items, Consumer<T> action) {
    items.concatMap(item -> Mono.fromRunnable(() -> action.accept(item)).hide(), 0).blockLast();
  }
}
