package org.absnormal.transport.server;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.absnormal.LimitException;
import org.absnormal.NormalNumber;
import org.jspecify.annotations.Nullable;

/**
 * What one stream holds of its connection's accounts. It grows with the stream, so that an endless
 * stream pays only for as far as it is read. All but {@link #end} run on the connection's loop.
 */
final class Ticket {
  /** The objects of an open stream, here, in RSocket and in the generator. */
  private static final int STREAM_BYTES = 2048;

  /** The generator stops within a second of a cancel. */
  private static final long STOPPING_MICROS = 1_000_000;

  private final Peer peer;
  private final Query query;
  private final Numbers numbers;
  private final Paused paused;
  private Numbers.@Nullable Use use;
  private long reach;
  private long workBytes;

  private Ticket(Peer peer, Query query, Service service) {
    this.peer = peer;
    this.query = query;
    this.numbers = service.numbers();
    this.paused = service.paused();
  }

  /**
   * Admits a stream.
   *
   * @throws Busy if there is no room for it
   */
  static Ticket issue(Peer peer, Query query, Service service) {
    if (peer.openStreams().get() >= Limits.MAX_STREAMS_PER_CONNECTION) {
      throw new Busy(
          Refusal.STREAMS,
          "too many streams: a connection may have " + Limits.MAX_STREAMS_PER_CONNECTION + " open");
    }
    Ticket ticket = new Ticket(peer, query, service);
    if (!peer.streams().take(streamBytes(query))) {
      throw new Busy(
          Refusal.MEMORY,
          "too many streams for the server's memory: close some, or ask for a smaller chunk");
    }
    peer.openStreams().incrementAndGet();
    return ticket;
  }

  Peer peer() {
    return peer;
  }

  /** Returns the number, once some frames are covered. */
  NormalNumber number() {
    return Objects.requireNonNull(use).number();
  }

  /**
   * Pays for computing some of the next frames.
   *
   * @return how many of those wanted are covered, at least one
   * @throws Busy if there is no room for one just now
   * @throws LimitException if there never will be
   */
  long cover(long covered, long wanted) {
    paused.remove(this);
    Numbers.Use number = use();
    for (long frames = wanted; frames > 0; frames /= 2) {
      if (pay(number, query.reach(covered + frames))) {
        return frames;
      }
    }
    long bits = query.reach(covered + 1);
    long total = query.workBytes(bits);
    if (!peer.work().couldHold(total)) {
      throw new LimitException(
          "the limit of the server's memory does not let this stream reach bit " + bits);
    }
    long due = total - workBytes + number.due(bits, query.converts());
    if (peer.work().couldTake(due)) {
      paused.makeRoom(peer, due);
    }
    throw new Busy(Refusal.MEMORY, "the server is busy: it has no memory for this stream just now");
  }

  /** Notes that the stream has no demand, until it next covers frames. */
  void pause(Runnable eviction) {
    long bytes = workBytes + (use == null ? 0 : use.paid());
    if (bytes > 0) {
      paused.add(this, bytes, eviction);
    }
  }

  /** Lets the peer open another stream at once. Memory is returned by {@link #release}. */
  void end() {
    peer.openStreams().decrementAndGet();
  }

  /**
   * Returns the memory, once the stream's frames have left.
   *
   * <p>The generator does not say when cancelled work is over. So that reopening in a loop cannot
   * pile up such work unpaid, an interrupted stream pays on for a microsecond a bit.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The task cannot fail.
  void release(boolean interrupted) {
    paused.remove(this);
    peer.streams().giveBack(streamBytes(query));
    boolean computes = workBytes > 0 || query.subject().prefixed();
    if (interrupted && computes && !peer.loop().isShutdown()) {
      long micros = Math.min(STOPPING_MICROS, 50_000 + reach);
      peer.loop().schedule(this::releaseWork, micros, TimeUnit.MICROSECONDS);
    } else {
      releaseWork();
    }
  }

  private Numbers.Use use() {
    if (use == null) {
      try {
        use = numbers.use(query.subject());
      } catch (Busy tooManyPrefixes) {
        paused.makeRoom(peer, 1);
        throw tooManyPrefixes;
      }
    }
    return use;
  }

  private boolean pay(Numbers.Use number, long bits) {
    long due = Math.max(0, query.workBytes(bits) - workBytes);
    if (!number.cover(bits, query.converts(), peer.work()) || (due > 0 && !peer.work().take(due))) {
      return false;
    }
    workBytes += due;
    reach = bits;
    return true;
  }

  private void releaseWork() {
    peer.work().giveBack(workBytes);
    if (use != null) {
      use.end();
    }
  }

  /** One frame is on its way out while the generator gathers the next. */
  private static long streamBytes(Query query) {
    return STREAM_BYTES + 2L * query.frameBytes() + query.subject().prefixBits();
  }
}
