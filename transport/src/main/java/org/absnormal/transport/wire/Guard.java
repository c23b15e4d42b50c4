package org.absnormal.transport.wire;

import java.util.function.BiConsumer;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxOperator;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/**
 * Catches what is thrown downstream while an item is delivered. Reactor's operators rethrow an
 * {@link Error}, which would unwind the delivering thread and leave the stream without an end.
 */
public final class Guard<T> implements CoreSubscriber<T>, Subscription {
  private final CoreSubscriber<? super T> downstream;
  private final BiConsumer<Subscriber<?>, Throwable> onThrow;
  private Subscription upstream = Operators.emptySubscription();
  private boolean broken;

  private Guard(
      CoreSubscriber<? super T> downstream, BiConsumer<Subscriber<?>, Throwable> onThrow) {
    this.downstream = downstream;
    this.onThrow = onThrow;
  }

  /** After a throw the items are cancelled, and the handler must end the subscriber's stream. */
  public static <T> Flux<T> on(Flux<T> items, BiConsumer<Subscriber<?>, Throwable> onThrow) {
    return new FluxOperator<T, T>(items) {
      @Override
      public void subscribe(CoreSubscriber<? super T> downstream) {
        source.subscribe(new Guard<>(downstream, onThrow));
      }
    };
  }

  @Override
  public Context currentContext() {
    return downstream.currentContext();
  }

  @Override
  public void onSubscribe(Subscription subscription) {
    upstream = subscription;
    downstream.onSubscribe(this);
  }

  @Override
  public void request(long n) {
    upstream.request(n);
  }

  @Override
  public void cancel() {
    upstream.cancel();
  }

  @Override
  public void onNext(T item) {
    if (broken) {
      return;
    }
    try {
      downstream.onNext(item);
    } catch (RuntimeException | Error thrown) {
      broken = true;
      try {
        onThrow.accept(downstream, thrown);
      } finally {
        upstream.cancel();
      }
    }
  }

  @Override
  public void onError(Throwable error) {
    if (!broken) {
      downstream.onError(error);
    }
  }

  @Override
  public void onComplete() {
    if (!broken) {
      downstream.onComplete();
    }
  }
}
