package org.absnormal.stream;

import java.util.function.Function;
import java.util.function.Supplier;
import org.absnormal.Digits;
import org.absnormal.work.Halt;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/**
 * Answers each run with at most one item, on the thread that signals it. Unlike {@link
 * Flux#handle}, it halts the work under way when it is cancelled, and ends in an error whatever is
 * thrown: by the work, by the subscriber, or by a request to the source.
 */
final class Stage<T> implements Guarded.Link, Subscription {
  /** One subscription's work and state. */
  interface Work<T> {
    @Nullable T read(Digits run);
  }

  private final CoreSubscriber<? super T> subscriber;
  private final Halt halt = new Halt();
  private Subscription source = Operators.emptySubscription();
  private boolean subscribed;
  private @Nullable T item;

  /** Null once the stream has ended, which frees its memory before the subscriber is told. */
  private volatile @Nullable Work<T> work;

  private Stage(CoreSubscriber<? super T> subscriber, Work<T> work) {
    this.subscriber = subscriber;
    this.work = work;
  }

  static <T> Function<Flux<Digits>, Flux<T>> of(Supplier<Work<T>> works) {
    return runs -> new Guarded<T>(runs, subscriber -> new Stage<>(subscriber, works.get()));
  }

  @Override
  public boolean isSubscribed() {
    return subscribed;
  }

  @Override
  public Context currentContext() {
    return subscriber.currentContext();
  }

  @Override
  public void onSubscribe(Subscription subscription) {
    source = subscription;
    subscribed = true;
    try {
      subscriber.onSubscribe(this);
    } catch (Throwable failure) {
      abort(failure);
    }
  }

  @Override
  public void onNext(Digits run) {
    try {
      halt.run(() -> read(run));
      T answer = item;
      item = null;
      if (answer != null) {
        subscriber.onNext(answer);
      } else if (work != null) {
        source.request(1);
      }
    } catch (Throwable failure) {
      abort(failure);
    }
  }

  @Override
  public void onError(Throwable error) {
    if (end()) {
      subscriber.onError(error);
    }
  }

  @Override
  public void onComplete() {
    if (end()) {
      subscriber.onComplete();
    }
  }

  @Override
  public void request(long count) {
    try {
      source.request(count);
    } catch (Throwable failure) {
      abort(failure);
    }
  }

  @Override
  public void cancel() {
    end();
    source.cancel();
  }

  private void read(Digits run) {
    Work<T> current = work;
    item = current == null ? null : current.read(run);
  }

  private void abort(Throwable failure) {
    if (end()) {
      try {
        source.cancel();
      } finally {
        subscriber.onError(failure);
      }
    }
  }

  /** Returns whether the stream was still open. */
  private synchronized boolean end() {
    boolean open = work != null;
    work = null;
    halt.raise();
    return open;
  }
}
