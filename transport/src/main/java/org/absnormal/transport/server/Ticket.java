package org.absnormal.transport.server;

import io.rsocket.exceptions.RejectedException;
import java.util.concurrent.TimeUnit;
import org.absnormal.LimitException;
import org.absnormal.NormalNumber;

/**
 * What one stream holds of its connection's accounts. It grows with the stream, so that an endless
 * stream pays only for as far as it is read.
 */
final class Ticket {
  /** The objects of an open stream, here, in RSocket and in the generator. */
  private static final int STREAM_BYTES = 2048;

  private final Peer peer;
  private final Query query;
  private final Numbers.Use use;
  private long reach;
  private long workBytes;

  private Ticket(Peer peer, Query query, Numbers.Use use) {
    this.peer = peer;
    this.query = query;
    this.use = use;
  }

  /**
   * Admits a stream. Called on the connection's event loop.
   *
   * @throws RejectedException if there is no room for it
   */
  static Ticket issue(Peer peer, Query query, Numbers numbers) {
    if (peer.openStreams().get() >= Limits.MAX_STREAMS_PER_CONNECTION) {
      throw new RejectedException(
          "too many streams: a connection may have " + Limits.MAX_STREAMS_PER_CONNECTION + " open");
    }
    Numbers.Use use = numbers.use(query.subject());
    if (!peer.streams().take(streamBytes(query))) {
      use.end();
      throw new RejectedException(
          "too many streams for the server's memory: close some, or ask for a smaller chunk");
    }
    peer.openStreams().incrementAndGet();
    return new Ticket(peer, query, use);
  }

  NormalNumber number() {
    return use.number();
  }

  /** Pays for computing the stream's first so many frames. False if refused. */
  synchronized boolean cover(long frames) {
    long bits = query.reach(frames);
    long due = Math.max(0, query.workBytes(bits) - workBytes);
    if (!use.cover(bits, peer.work()) || (due > 0 && !peer.work().take(due))) {
      return false;
    }
    workBytes += due;
    reach = bits;
    return true;
  }

  /** Returns the error for frames that were not covered: for now, or for good. */
  RuntimeException refusal(long frames) {
    long bits = query.reach(frames);
    return peer.work().couldHold(query.workBytes(bits))
        ? new RejectedException("the server is busy: it has no memory for this stream just now")
        : new LimitException(
            "the limit of the server's memory does not let this stream reach bit " + bits);
  }

  /** Lets the peer open another stream at once. Memory is returned by {@link #release}. */
  void end() {
    peer.openStreams().decrementAndGet();
  }

  /**
   * Returns the memory, once the stream's frames have left.
   *
   * <p>A long multiplication does not notice that it was cancelled, and the generator does not say
   * when it is over. So that reopening in a loop cannot pile up such work unpaid, an interrupted
   * stream pays on for a microsecond a bit: several times what converting them takes.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The task cannot fail.
  synchronized void release(boolean interrupted) {
    peer.streams().giveBack(streamBytes(query));
    boolean computes = workBytes > 0 || query.subject().prefixed();
    if (interrupted && computes && !peer.loop().isShutdown()) {
      peer.loop().schedule(this::releaseWork, 50_000 + reach, TimeUnit.MICROSECONDS);
    } else {
      releaseWork();
    }
  }

  private synchronized void releaseWork() {
    use.end();
    peer.work().giveBack(workBytes);
  }

  /** One frame is on its way out while the generator gathers the next. */
  private static long streamBytes(Query query) {
    return STREAM_BYTES + 2L * query.frameBytes() + query.subject().prefixBits();
  }
}
