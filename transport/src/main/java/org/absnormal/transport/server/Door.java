package org.absnormal.transport.server;

import io.netty.channel.Channel;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.util.AttributeKey;
import io.netty.util.concurrent.GlobalEventExecutor;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Admits connections on both ports, and gives each its accounts. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
final class Door {
  private static final AttributeKey<Peer> PEER = AttributeKey.valueOf(Door.class, "peer");

  /** So many connections beyond the limit may stay long enough to be told why they are refused. */
  private static final int WAITING_ROOM = 128;

  private static final int WAITING_SECONDS = 5;

  private final ChannelGroup channels = new DefaultChannelGroup(GlobalEventExecutor.INSTANCE, true);
  private final Semaphore waitingRoom = new Semaphore(WAITING_ROOM);
  private final int maxConnections;
  private final Semaphore places;
  private final Budget streams;
  private final Budget backlog;
  private final Budget work;

  Door(Limits limits) {
    maxConnections = limits.maxConnections();
    places = new Semaphore(maxConnections);
    streams = new Budget(limits.streamBytes());
    backlog = new Budget(limits.backlogBytes());
    work = new Budget(limits.workBytes());
  }

  /** Returns the connection's accounts, or nothing if it is to be given the {@link #refusal}. */
  static Optional<Peer> peer(Channel channel) {
    return Optional.ofNullable(channel.attr(PEER).get());
  }

  void arrive(Channel channel) {
    channels.add(channel);
    if (places.tryAcquire()) {
      channel.attr(PEER).set(newPeer(channel));
      channel.closeFuture().addListener(closed -> places.release());
    } else if (waitingRoom.tryAcquire()) {
      Future<?> timer =
          channel.eventLoop().schedule(() -> channel.close(), WAITING_SECONDS, TimeUnit.SECONDS);
      channel.closeFuture().addListener(closed -> timer.cancel(false));
      channel.closeFuture().addListener(closed -> waitingRoom.release());
    } else {
      channel.close();
    }
  }

  String refusal() {
    return "too many connections: the server takes " + maxConnections + " at a time";
  }

  int connections() {
    return maxConnections - places.availablePermits();
  }

  /** Returns the bytes that all accounts hold. */
  long bytesTaken() {
    return streams.taken() + backlog.taken() + work.taken();
  }

  /** Closes every connection, now and from now on. Blocks. */
  void closeAll() {
    channels.close().awaitUninterruptibly(WAITING_SECONDS, TimeUnit.SECONDS);
  }

  private Peer newPeer(Channel channel) {
    return new Peer(
        channel.eventLoop(),
        new AtomicInteger(),
        streams.account(),
        backlog.account(),
        backlog.account(),
        work.account());
  }
}
