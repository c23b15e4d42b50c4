package org.absnormal.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.absnormal.Digits;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/**
 * Cuts a stream of runs at other places. It requests one run at a time, and only while a requested
 * chunk is incomplete; Reactor's own flattening operators would each prefetch one more. When the
 * source ends, even in an error, the digits still held go out first.
 */
public final class Chunks extends Drain<Digits> implements Guarded.Link {
  private static final Digits NONE = Digits.of(2);

  private final Context context;
  private final LongUnaryOperator nextCut;
  private Subscription source = Operators.emptySubscription();
  private boolean subscribed;

  // Set by the source.
  private volatile @Nullable Digits arrived;
  private volatile boolean sourceEnded;
  private volatile @Nullable Throwable failure;

  // Owned by the loop.
  private final List<Digits> pieces = new ArrayList<>();
  private Digits run = NONE;
  private int used;
  private int base;
  private long position;
  private long chunkStart;
  private boolean asking;

  private Chunks(CoreSubscriber<? super Digits> subscriber, LongUnaryOperator nextCut) {
    super(subscriber);
    this.context = subscriber.currentContext();
    this.nextCut = nextCut;
  }

  /** Cuts where a function of the last cut says. */
  public static Function<Flux<Digits>, Flux<Digits>> cut(LongUnaryOperator nextCut) {
    return runs -> new Guarded<Digits>(runs, subscriber -> new Chunks(subscriber, nextCut));
  }

  static Digits inBase(int base, Digits run) {
    if (run.base() != base) {
      throw new IllegalArgumentException("expected base " + base + ", got base " + run.base());
    }
    return run;
  }

  @Override
  public Context currentContext() {
    return context;
  }

  @Override
  public boolean isSubscribed() {
    return subscribed;
  }

  @Override
  public void onSubscribe(Subscription subscription) {
    source = subscription;
    subscribed = true;
    start();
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
  boolean step() {
    boolean ended = sourceEnded;
    Digits next = arrived;
    if (next != null) {
      accept(next);
      return true;
    }
    boolean drained = used == run.length();
    if (ended && drained && pieces.isEmpty()) {
      terminate(failure);
      return false;
    }
    if (!hasDemand() || (drained && asking && !ended)) {
      return false;
    }
    long cut = nextCut.applyAsLong(chunkStart);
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
      emit(chunk);
    }
    return true;
  }

  @Override
  void detach() {
    if (!sourceEnded) {
      source.cancel();
    }
  }

  @Override
  void release() {
    pieces.clear();
    run = NONE;
    arrived = null;
  }

  private void accept(Digits next) {
    base = base == 0 ? next.base() : base;
    run = inBase(base, next);
    arrived = null;
    asking = false;
    used = 0;
  }

  private void take(long cut) {
    int count = (int) Math.min(run.length() - used, cut - position);
    pieces.add(run.slice(used, used + count));
    used += count;
    position += count;
  }
}
