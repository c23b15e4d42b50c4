package org.absnormal.stream;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.absnormal.Digits;
import org.absnormal.LimitException;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Operators;

/**
 * One subscriber's place in the bit log. It buffers nothing: each run is cut from the log when it
 * is requested, and a request for bits that are not there yet is what makes the engine work.
 */
final class Cursor implements Subscription {
  private final Computation computation;
  private final Subscriber<? super Digits> subscriber;
  private final Stride stride;
  private final long end;
  private final AtomicLong requested = new AtomicLong();

  /**
   * Calls to drain that have not been seen to. It starts at 1, to hold signals during subscribe.
   */
  private final AtomicInteger drains = new AtomicInteger(1);

  private long position;
  private volatile boolean waiting;
  private volatile boolean done;
  private volatile @Nullable Throwable failure;

  private Cursor(
      Computation computation,
      Subscriber<? super Digits> subscriber,
      long from,
      long end,
      Stride stride) {
    this.computation = computation;
    this.subscriber = subscriber;
    this.position = from;
    this.end = end;
    this.stride = stride;
  }

  /** Emits the bits from one position up to another. */
  static Flux<Digits> bits(Computation computation, long from, long end, Stride stride) {
    return new Flux<>() {
      @Override
      public void subscribe(CoreSubscriber<? super Digits> subscriber) {
        Cursor cursor = new Cursor(computation, subscriber, from, end, stride);
        computation.join(cursor);
        subscriber.onSubscribe(cursor);
        cursor.drainLoop();
      }
    };
  }

  static LimitException limitReached(long limit) {
    return new LimitException(
        String.format(Locale.ROOT, "the limit of %,d bits is reached", limit));
  }

  @Override
  public void request(long count) {
    if (Operators.validate(count)) {
      requested.accumulateAndGet(count, Operators::addCap);
      drain();
    }
  }

  @Override
  public void cancel() {
    done = true;
    computation.leave(this);
  }

  void wake() {
    waiting = false;
    drainElsewhere();
  }

  void fail(Throwable error) {
    failure = error;
    drainElsewhere();
  }

  private void drain() {
    if (drains.getAndIncrement() == 0) {
      drainLoop();
    }
  }

  private void drainElsewhere() {
    if (drains.getAndIncrement() == 0) {
      Workers.EXECUTOR.execute(this::drainLoop);
    }
  }

  private void drainLoop() {
    for (int missed = 1; missed != 0; missed = drains.addAndGet(-missed)) {
      try {
        boolean more = true;
        while (more && !done) {
          more = step();
        }
      } catch (OutOfMemoryError error) {
        // Reactor's operators rethrow this, which on a worker would leave the subscriber waiting.
        terminate(error);
      }
    }
  }

  /** Sends one signal if it can, and returns whether another may follow at once. */
  private boolean step() {
    long limit = computation.limit();
    if (failure != null || position >= end) {
      terminate(failure);
    } else if (position >= limit) {
      terminate(limitReached(limit));
    } else if (requested.get() > 0 && !waiting) {
      long last = Math.min(end, limit);
      long needed = Math.min(stride.least(position), last);
      waiting = true;
      if (computation.demand(this, needed, Math.min(needed + Computation.AHEAD, last))) {
        waiting = false;
        long from = position;
        position = Math.min(Math.min(stride.most(from), last), computation.published());
        requested.updateAndGet(count -> count == Long.MAX_VALUE ? count : count - 1);
        subscriber.onNext(computation.slice(from, position));
        return true;
      }
    }
    return false;
  }

  private void terminate(@Nullable Throwable error) {
    cancel();
    if (error == null) {
      subscriber.onComplete();
    } else {
      subscriber.onError(error);
    }
  }
}
