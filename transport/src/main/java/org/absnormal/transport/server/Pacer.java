package org.absnormal.transport.server;

import io.rsocket.Payload;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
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
  private final Query query;
  private final Ticket ticket;
  private final Peer peer;
  private final Outbox outbox;
  private final LongConsumer served;

  private final AtomicLong unsent = new AtomicLong();
  private final AtomicBoolean ended = new AtomicBoolean();
  private final Operators.DeferredSubscription upstream = new Operators.DeferredSubscription();

  private long demand;
  private long asked;
  private long windowBytes;
  private boolean inBatch;

  private Pacer(
      CoreSubscriber<? super Payload> downstream,
      Query query,
      Ticket ticket,
      Outbox outbox,
      LongConsumer served) {
    this.downstream = downstream;
    this.query = query;
    this.ticket = ticket;
    this.peer = ticket.peer();
    this.outbox = outbox;
    this.served = served;
  }

  /** Returns the query's frames. Each subscriber holds a ticket until its frames have left. */
  static Flux<Payload> pace(Query query, Peer peer, Outbox outbox, Service service) {
    LongConsumer served = service.monitor().served(query.subject().name());
    return new Flux<>() {
      @Override
      public void subscribe(CoreSubscriber<? super Payload> downstream) {
        Ticket ticket;
        try {
          ticket = Ticket.issue(peer, query, service);
        } catch (Busy busy) {
          Operators.error(downstream, busy);
          return;
        }
        downstream.onSubscribe(new Pacer(downstream, query, ticket, outbox, served));
      }
    };
  }

  @Override
  public void onSubscribe(Subscription subscription) {
    upstream.set(subscription);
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
    if (inBatch || ended.get()) {
      return;
    }
    if (demand == 0) {
      ticket.pause(() -> outbox.afterWritten(this::giveWay));
      return;
    }
    inBatch = true;
    Waiting.briefly(peer.loop(), this::requestBatch, this::fail);
  }

  private void requestBatch() {
    if (ended.get()) {
      return;
    }
    long frameCost = Outbox.cost(query.frameBytes());
    long more = peer.window().takeSpare(demand - 1, frameCost, WINDOW_BYTES);
    windowBytes = more * frameCost;
    long frames;
    try {
      frames = ticket.cover(asked, 1 + more);
    } catch (Busy busy) {
      giveBackWindow();
      throw busy;
    }
    boolean first = asked == 0;
    demand -= frames;
    asked += frames;
    unsent.set(frames);
    upstream.request(frames);
    if (first) {
      query.frames(ticket.number(), served).subscribe(this);
    }
  }

  private void endBatch() {
    giveBackWindow();
    inBatch = false;
    startBatch();
  }

  private void giveWay() {
    if (!inBatch) {
      fail(new Busy(Refusal.MEMORY, "the server is busy: this paused stream gave way to another"));
    }
  }

  private void fail(Throwable error) {
    upstream.cancel();
    onError(error);
  }

  private void end(boolean interrupted, Runnable signal) {
    if (!ended.compareAndSet(false, true)) {
      return;
    }
    ticket.end();
    try {
      signal.run();
    } catch (RuntimeException | Error error) {
      outbox.fail(error); // Only the end of the connection can now end the stream.
    } finally {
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
