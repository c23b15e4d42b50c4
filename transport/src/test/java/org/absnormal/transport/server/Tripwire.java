package org.absnormal.transport.server;

import java.util.function.Consumer;
import java.util.function.Function;
import org.absnormal.transport.wire.Guard;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/** Shows each item to a check before it is delivered, and lets through whatever that throws. */
record Tripwire(CoreSubscriber<Object> downstream, Consumer<Object> check)
    implements CoreSubscriber<Object> {

  /** No code runs between a source and its guard, so nothing can be thrown there. */
  static Function<? super Publisher<Object>, ? extends Publisher<Object>> before(
      Consumer<Object> check) {
    return Operators.<Object, Object>lift(
        (source, downstream) ->
            downstream instanceof Guard ? downstream : new Tripwire(downstream, check));
  }

  @Override
  public Context currentContext() {
    return downstream.currentContext();
  }

  @Override
  public void onSubscribe(Subscription subscription) {
    downstream.onSubscribe(subscription);
  }

  @Override
  public void onNext(Object item) {
    check.accept(item);
    downstream.onNext(item);
  }

  @Override
  public void onError(Throwable error) {
    downstream.onError(error);
  }

  @Override
  public void onComplete() {
    downstream.onComplete();
  }
}
