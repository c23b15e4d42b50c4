package org.absnormal.stream;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;
import reactor.core.publisher.Operators;

/**
 * A subscription whose signals all come from one loop, which one thread runs at a time.
 *
 * <p>Whatever is thrown in the loop ends the stream with that error. Reactor's own operators
 * rethrow an {@link OutOfMemoryError} and its kin instead, which leaves their subscriber waiting.
 */
abstract class Drain<T> implements Subscription {
  private final Subscriber<? super T> subscriber;
  private final AtomicLong requested = new AtomicLong();

  /** Calls for the loop that it has not seen to. It starts at 1, to hold signals in subscribe. */
  private final AtomicInteger calls = new AtomicInteger(1);

  private volatile boolean done;

  Drain(Subscriber<? super T> subscriber) {
    this.subscriber = subscriber;
  }

  /** Does one thing, and returns whether there may be another to do. */
  abstract boolean step();

  /** Stops the work that is done for this stream. Any thread may call it, more than once. */
  abstract void detach();

  /** Drops what the loop owns. Only the loop calls it, perhaps more than once. */
  abstract void release();

  /** Runs the loop, whose turn the caller has taken. */
  void dispatch() {
    loop();
  }

  @Override
  public final void request(long count) {
    if (Operators.validate(count)) {
      requested.accumulateAndGet(count, Operators::addCap);
      drain();
    }
  }

  @Override
  public final void cancel() {
    done = true;
    detach();
    if (takeTurn()) {
      loop();
    }
  }

  final void start() {
    try {
      subscriber.onSubscribe(this);
    } catch (Throwable failure) {
      terminate(failure);
    }
    dispatch();
  }

  final void drain() {
    if (takeTurn()) {
      dispatch();
    }
  }

  /** Returns whether the caller must run the loop. If not, it is running and will look again. */
  final boolean takeTurn() {
    return calls.getAndIncrement() == 0;
  }

  final void loop() {
    for (int missed = 1; missed != 0; missed = calls.addAndGet(-missed)) {
      try {
        boolean more = true;
        while (more && !done) {
          more = step();
        }
      } catch (Throwable failure) {
        terminate(failure);
      }
      if (done) {
        release();
      }
    }
  }

  final boolean isDone() {
    return done;
  }

  final boolean hasDemand() {
    return requested.get() > 0;
  }

  final void emit(T item) {
    requested.updateAndGet(count -> count == Long.MAX_VALUE ? count : count - 1);
    subscriber.onNext(item);
  }

  /** Ends the stream, unless it has ended. Memory is freed first, as the subscriber needs some. */
  void terminate(@Nullable Throwable error) {
    if (done) {
      return;
    }
    done = true;
    try {
      release();
      detach();
    } finally {
      if (error == null) {
        subscriber.onComplete();
      } else {
        subscriber.onError(error);
      }
    }
  }
}
