package org.absnormal.stream;

import java.util.Locale;
import org.absnormal.LimitException;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscriber;

/**
 * One subscriber's place in the number. It buffers nothing: each item is made when it is requested,
 * and a request for bits that are not there yet is what makes the engine work.
 */
abstract class Cursor<T> extends Drain<T> {
  final Streams shared;
  private volatile boolean waiting;
  private volatile @Nullable Throwable failure;

  Cursor(Streams shared, Subscriber<? super T> subscriber) {
    super(subscriber);
    this.shared = shared;
  }

  abstract boolean isFinished();

  /** Returns whether the next item is known to lie beyond the limit. */
  abstract boolean isAtLimit();

  /** Works toward the next item, and returns false if it has arranged to be woken instead. */
  abstract boolean advance();

  LimitException limitReached() {
    long limit = shared.computation().limit();
    return new LimitException(
        String.format(Locale.ROOT, "the limit of %,d bits is reached", limit));
  }

  final void wake() {
    waiting = false;
    if (takeTurn()) {
      loopOnAWorker();
    }
  }

  /** Ends the stream with this error, unless another came first. */
  void fail(Throwable error) {
    if (failure == null) {
      failure = error;
    }
    wake();
  }

  @Override
  void dispatch() {
    loopOnAWorker();
  }

  @Override
  final boolean step() {
    if (failure != null || isFinished()) {
      terminate(failure);
    } else if (isAtLimit()) {
      terminate(limitReached());
    } else if (hasDemand() && !waiting) {
      waiting = true;
      if (advance()) {
        waiting = false;
        return true;
      }
    }
    return false;
  }

  @Override
  void detach() {
    shared.leave(this);
  }

  @Override
  void release() {}

  /** Work that a failure has halted throws too, but the failure is the news. */
  @Override
  final void terminate(@Nullable Throwable error) {
    Throwable cause = failure;
    try {
      release();
      shared.computation().makeRoomToReport(error);
    } finally {
      super.terminate(cause == null ? error : cause);
    }
  }

  private void loopOnAWorker() {
    try {
      shared.executor().execute(this::loop);
    } catch (Throwable noThread) {
      if (failure == null) {
        failure = noThread;
      }
      loop();
    }
  }
}
