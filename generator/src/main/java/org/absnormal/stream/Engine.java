package org.absnormal.stream;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.absnormal.CloseCall;
import org.absnormal.CloseCall.Precision;
import org.absnormal.diagonal.BitLog;
import org.absnormal.diagonal.Crew;
import org.absnormal.diagonal.Diagonalizer;
import org.absnormal.gambler.Gambler;
import org.absnormal.work.Halt;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.Exceptions;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;

/**
 * Closes the loop: it subscribes to the diagonalizer, and appends to the log that feeds the bases.
 */
final class Engine extends BaseSubscriber<Integer> {
  /** Bits between two looks at the goal. Even slow ones then pause before they are halted. */
  private static final int STEP = 32;

  private final BitLog log;
  private final Crew crew = Workers.crew();
  private final Halt halt = new Halt();
  private final Flux<Integer> bits;
  private boolean subscribed;
  private @Nullable Throwable failure;

  Engine(Gambler gambler, BitLog log, Consumer<CloseCall> listener) {
    this.log = log;
    this.bits = Diagonalizer.bits(gambler, log, crew, Precision.RANKS, listener);
  }

  /** Computes, on this thread, until the log is as long as the goal or the engine is halted. */
  void extendTo(LongSupplier goal) {
    halt.run(
        () -> {
          if (!subscribed) {
            bits.subscribe(this);
          }
          while (failure == null && !halt.isRaised()) {
            long missing = goal.getAsLong() - log.length();
            if (missing <= 0) {
              return;
            }
            request(Math.min(missing, STEP));
          }
        });
    if (failure != null && !halt.isRaised()) {
      throw Exceptions.propagate(failure);
    }
  }

  /** Returns whether lagging bases are still catching up. */
  boolean hasJobs() {
    return crew.isBusy();
  }

  /** Stops all work on every thread, for good. */
  void halt() {
    halt.raise();
  }

  @Override
  protected void hookOnSubscribe(Subscription subscription) {
    subscribed = true;
  }

  @Override
  protected void hookOnNext(Integer bit) {
    log.append(bit);
  }

  @Override
  protected void hookOnError(Throwable error) {
    failure = error;
  }
}
