package org.absnormal.stream;

import java.util.function.Consumer;
import org.absnormal.CloseCall;
import org.absnormal.CloseCall.Precision;
import org.absnormal.diagonal.BitLog;
import org.absnormal.diagonal.Diagonalizer;
import org.absnormal.gambler.Gambler;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.Exceptions;
import reactor.core.publisher.BaseSubscriber;

/**
 * Closes the loop: it subscribes to the diagonalizer, and appends to the log that feeds the bases.
 */
final class Engine extends BaseSubscriber<Integer> {
  private final BitLog log;
  private @Nullable Throwable failure;

  private Engine(BitLog log) {
    this.log = log;
  }

  static Engine start(Gambler gambler, BitLog log, Consumer<CloseCall> listener) {
    return Diagonalizer.bits(gambler, log, Workers.crew(), Precision.RANKS, listener)
        .subscribeWith(new Engine(log));
  }

  /** Computes, on this thread, until the log is this long. */
  void extendTo(long length) {
    if (length > log.length()) {
      request(length - log.length());
    }
    if (failure != null) {
      throw Exceptions.propagate(failure);
    }
  }

  @Override
  protected void hookOnSubscribe(Subscription subscription) {
    // Nothing is requested until a reader wants it.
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
