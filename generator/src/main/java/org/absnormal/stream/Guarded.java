package org.absnormal.stream;

import java.util.function.Function;
import org.absnormal.Digits;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxOperator;
import reactor.core.publisher.Operators;

/** An operator that ends in an error even if subscribing to its source throws. */
final class Guarded<T> extends FluxOperator<Digits, T> {
  /** The operator's subscriber to the source. */
  interface Link extends CoreSubscriber<Digits> {
    /** Returns whether {@link #onSubscribe(Subscription)} has been called. */
    boolean isSubscribed();
  }

  private final Function<CoreSubscriber<? super T>, Link> links;

  Guarded(Flux<Digits> source, Function<CoreSubscriber<? super T>, Link> links) {
    super(source);
    this.links = links;
  }

  @Override
  public void subscribe(CoreSubscriber<? super T> subscriber) {
    Link link = links.apply(subscriber);
    try {
      source.subscribe(link);
    } catch (Throwable failure) {
      if (!link.isSubscribed()) {
        link.onSubscribe(Operators.emptySubscription());
      }
      link.onError(failure);
    }
  }
}
