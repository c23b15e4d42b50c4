package org.absnormal.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.absnormal.Digits;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxOperator;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/**
 * Cuts a stream of runs at other places. It requests one run at a time, and only while a requested
 * chunk is incomplete; Reactor's own flattening operators would each prefetch one more. When the
 * source ends, even in an error, the digits still held go out first.
 */
public final class Chunks implements CoreSubscriber<Digits>, Subscription {
  private final CoreSubscriber<? super Digits> subscriber;
  private final long from;
  private final long end;
  private final LongUnaryOperator nextCut;
  private final AtomicLong requested = new AtomicLong();
  private final AtomicInteger drains = new AtomicInteger(1);
  private Subscription source = Operators.emptySubscription();

  // Set by the source and the subscriber.
  private volatile @Nullable Digits arrived;
  private volatile boolean sourceEnded;
  private volatile @Nullable Throwable failure;
  private volatile boolean done;

  // Owned by the drain loop.
  private final List<Digits> pieces = new ArrayList<>();
  private Digits run = Digits.of(2);
  private int used;
  private int base;
  private long position;
  private long chunkStart;
  private boolean asking;

  private Chunks(
      CoreSubscriber<? super Digits> subscriber, long from, long end, LongUnaryOperator nextCut) {
    this.subscriber = subscriber;
    this.from = from;
    this.end = end;
    this.nextCut = nextCut;
    this.chunkStart = from;
  }

  /** Keeps the digits from one position up to another, and cuts them where the function says. */
  public static Function<Flux<Digits>, Flux<Digits>> cut(
      long from, long end, LongUnaryOperator nextCut) {
    return runs ->
        new FluxOperator<>(runs) {
          @Override
          public void subscribe(CoreSubscriber<? super Digits> subscriber) {
            source.subscribe(new Chunks(subscriber, from, end, nextCut));
          }
        };
  }

  @Override
  public Context currentContext() {
    return subscriber.currentContext();
  }

  @Override
  public void onSubscribe(Subscription subscription) {
    source = subscription;
    subscriber.onSubscribe(this);
    drainLoop();
  }

  @Override
  public void onNext(Digits next) {
    arrived = next;
    drain();
  }

  @Override
  public void onError(Throwable error) {
    failure = error;
    onComplete();
  }

  @Override
  public void onComplete() {
    sourceEnded = true;
    drain();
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
    source.cancel();
  }

  private void drain() {
    if (drains.getAndIncrement() == 0) {
      drainLoop();
    }
  }

  private void drainLoop() {
    for (int missed = 1; missed != 0; missed = drains.addAndGet(-missed)) {
      boolean more = true;
      while (more && !done) {
        more = step();
      }
    }
  }

  /** Does one thing, and returns whether there may be another to do. */
  private boolean step() {
    boolean ended = sourceEnded;
    Digits next = arrived;
    if (next != null) {
      return accept(next);
    }
    boolean drained = used == run.length();
    if (chunkStart >= end || (ended && drained && pieces.isEmpty())) {
      terminate(chunkStart >= end ? null : failure);
      return false;
    }
    if (requested.get() == 0 || (drained && asking && !ended)) {
      return false;
    }
    long cut = Math.min(nextCut.applyAsLong(chunkStart), end);
    if (!drained) {
      take(cut);
    } else if (!ended) {
      asking = true;
      source.request(1);
    }
    if (position == cut || (drained && ended)) {
      Digits chunk = pieces.size() == 1 ? pieces.get(0) : Digits.concat(base, pieces);
      pieces.clear();
      chunkStart = position;
      requested.updateAndGet(count -> count == Long.MAX_VALUE ? count : count - 1);
      subscriber.onNext(chunk);
    }
    return true;
  }

  private boolean accept(Digits next) {
    if (base != 0 && base != next.base()) {
      terminate(
          new IllegalArgumentException("expected base " + base + ", got base " + next.base()));
      return false;
    }
    arrived = null;
    asking = false;
    base = next.base();
    run = next;
    used = 0;
    return true;
  }

  private void take(long cut) {
    boolean skipping = position < from;
    int count = (int) Math.min(run.length() - used, (skipping ? from : cut) - position);
    if (!skipping) {
      pieces.add(run.slice(used, used + count));
    }
    used += count;
    position += count;
  }

  private void terminate(@Nullable Throwable error) {
    done = true;
    if (!sourceEnded) {
      source.cancel();
    }
    if (error == null) {
      subscriber.onComplete();
    } else {
      subscriber.onError(error);
    }
  }
}
