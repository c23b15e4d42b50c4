package org.absnormal.transport.server;

import io.rsocket.Payload;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.absnormal.transport.wire.Outbox;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Operators;

/**
 * Passes on a peer's demand no faster than the peer reads.
 *
 * <p>RSocket queues whatever a stream emits, so a peer that requests everything and reads nothing
 * would fill the heap. Here demand goes upstream in batches, and the next batch waits until the
 * socket has taken the last. A batch is the one frame that the ticket paid for, and as many more as
 * the connection's window can spare.
 *
 * <p>Requests and batches run on the connection's event loop. Frames pass on any thread.
 */
final class Pacer implements CoreSubscriber<Payload>, Subscription {
  private static final long WINDOW_BYTES = 512 << 10;

  private final CoreSubscriber<? super Payload> downstream;
  private final Peer peer;
  private final Outbox outbox;
  private final Ticket ticket;
  private final long frameCost;

  private final AtomicLong unsent = new AtomicLong();
  private final AtomicBoolean ended = new AtomicBoolean();
  private volatile Subscription upstream = Operators.emptySubscription();

  private long demand;
  private long asked;
  private long windowBytes;
  private boolean inBatch;

  private Pacer(
      CoreSubscriber<? super Payload> downstream,
      Peer peer,
      Outbox outbox,
      Ticket ticket,
      Query query) {
    this.downstream = downstream;
    this.peer = peer;
    this.outbox = outbox;
    this.ticket = ticket;
    this.frameCost = Outbox.cost(query.frameBytes());
  }

  /** Returns the query's frames for one subscriber, and releases the ticket after them. */
  static Flux<Payload> pace(Query query, Ticket ticket, Peer peer, Outbox outbox) {
    return Flux.defer(() -> query.frames(ticket.number()))
        .onErrorMap(Errors::toRSocket)
        .transform(
            Operators.<Payload, Payload>lift(
                (source, downstream) -> new Pacer(downstream, peer, outbox, ticket, query)));
  }

  @Override
  public void onSubscribe(Subscription subscription) {
    upstream = subscription;
    downstream.onSubscribe(this);
  }

  @Override
  public void request(long n) {
    if (n > 0) {
      demand = Operators.addCap(demand, n);
      startBatch();
    }
  }

  @Override
  public void onNext(Payload frame) {
    downstream.onNext(frame);
    if (unsent.decrementAndGet() == 0) {
      outbox.afterWritten(this::endBatch);
    }
  }

  @Override
  public void onError(Throwable error) {
    end(false, () -> downstream.onError(error));
  }

  @Override
  public void onComplete() {
    end(false, downstream::onComplete);
  }

  @Override
  public void cancel() {
    end(unsent.get() > 0, upstream::cancel);
  }

  private void startBatch() {
    if (inBatch || demand == 0 || ended.get()) {
      return;
    }
    long more = peer.window().takeSpare(demand - 1, frameCost, WINDOW_BYTES);
    windowBytes = more * frameCost;
    long frames = affordable(1 + more);
    if (frames == 0) {
      upstream.cancel();
      onError(Errors.toRSocket(ticket.refusal(asked + 1)));
      return;
    }
    inBatch = true;
    demand -= frames;
    asked += frames;
    unsent.set(frames);
    upstream.request(frames);
  }

  /** Returns how many of the next frames the ticket covers, perhaps none. */
  private long affordable(long frames) {
    while (frames > 0 && !ticket.cover(asked + frames)) {
      frames /= 2;
    }
    return frames;
  }

  private void endBatch() {
    giveBackWindow();
    inBatch = false;
    startBatch();
  }

  private void end(boolean interrupted, Runnable signal) {
    if (ended.compareAndSet(false, true)) {
      ticket.end();
      signal.run();
      outbox.afterWritten(
          () -> {
            giveBackWindow();
            ticket.release(interrupted);
          });
    }
  }

  private void giveBackWindow() {
    peer.window().giveBack(windowBytes);
    windowBytes = 0;
  }
}
