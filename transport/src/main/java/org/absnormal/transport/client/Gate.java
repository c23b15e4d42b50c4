package org.absnormal.transport.client;

import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/**
 * Keeps a prefetching operator from asking the server for more than the final subscriber has. What
 * goes upstream is the smaller of that operator's room and the frames that the demand needs.
 */
final class Gate<T> {
  private final LongUnaryOperator framesNeeded;
  private @Nullable Subscription upstream;
  private long demand;
  private long room;
  private long asked;

  /** The function takes the subscriber's total demand to the total of frames that meets it. */
  Gate(LongUnaryOperator framesNeeded) {
    this.framesNeeded = framesNeeded;
  }

  /** Puts this gate on the frames, for one subscriber. */
  Flux<T> on(Flux<T> frames) {
    return frames.hide().transform(Operators.<T, T>lift((source, actual) -> new Passage(actual)));
  }

  /** Notes a request of the final subscriber. */
  void demanded(long n) {
    pass(n, 0);
  }

  private void pass(long moreDemand, long moreRoom) {
    Subscription subscription;
    long n;
    synchronized (this) {
      demand = Operators.addCap(demand, moreDemand);
      room = Operators.addCap(room, moreRoom);
      subscription = upstream;
      n = Math.min(room, framesNeeded.applyAsLong(demand)) - asked;
      if (subscription == null || n <= 0) {
        return;
      }
      asked += n;
    }
    subscription.request(n);
  }

  private final class Passage implements CoreSubscriber<T>, Subscription {
    private final CoreSubscriber<? super T> actual;
    private volatile Subscription subscription = Operators.emptySubscription();

    Passage(CoreSubscriber<? super T> actual) {
      this.actual = actual;
    }

    @Override
    public Context currentContext() {
      return actual.currentContext();
    }

    @Override
    public void onSubscribe(Subscription given) {
      subscription = given;
      synchronized (Gate.this) {
        upstream = given;
      }
      actual.onSubscribe(this);
    }

    @Override
    public void request(long n) {
      pass(0, n);
    }

    @Override
    public void cancel() {
      subscription.cancel();
    }

    @Override
    public void onNext(T frame) {
      actual.onNext(frame);
    }

    @Override
    public void onError(Throwable error) {
      actual.onError(error);
    }

    @Override
    public void onComplete() {
      actual.onComplete();
    }
  }
}
