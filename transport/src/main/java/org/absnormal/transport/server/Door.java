package org.absnormal.transport.server;

import io.netty.channel.Channel;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.util.AttributeKey;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.Future;
import io.netty.util.concurrent.GlobalEventExecutor;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Admits connections on both ports, and gives each its accounts. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
final class Door {
  private static final AttributeKey<Peer> PEER = AttributeKey.valueOf(Door.class, "peer");

  /**
   * So many connections beyond the limit may wait for a place, or to be told that there is none.
   */
  private static final int WAITING_ROOM = 128;

  private static final int WAITING_SECONDS = 10;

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

  /** Returns the account for what a connection has waiting. Without a place, it holds little. */
  static Budget.Account backlog(Channel channel) {
    return peer(channel).map(Peer::backlog).orElseGet(() -> new Budget(0).account());
  }

  static String address(Channel channel) {
    return channel.remoteAddress() instanceof InetSocketAddress address
        ? NetUtil.toSocketAddressString(address)
        : "a client";
  }

  /** Returns false if not even the waiting room has space, and the connection has been closed. */
  boolean arrive(Channel channel) {
    channels.add(channel);
    if (seat(channel)) {
      return true;
    }
    if (!waitingRoom.tryAcquire()) {
      channel.close();
      return false;
    }
    Runnable leave = () -> peer(channel).ifPresentOrElse(seated -> {}, channel::close);
    Future<?> timer = channel.eventLoop().schedule(leave, WAITING_SECONDS, TimeUnit.SECONDS);
    channel.closeFuture().addListener(closed -> timer.cancel(false));
    timer.addListener(over -> waitingRoom.release());
    return true;
  }

  /**
   * Returns the connection's accounts, giving it a place if it has none yet.
   *
   * @throws Busy if none is free
   */
  Peer admit(Channel channel) {
    if (peer(channel).isEmpty()) {
      seat(channel);
    }
    return peer(channel).orElseThrow(() -> new Busy(Refusal.CONNECTIONS, refusal()));
  }

  String refusal() {
    return "too many connections: the server takes " + maxConnections + " at a time";
  }

  int connections() {
    return maxConnections - places.availablePermits();
  }

  int openStreams() {
    return channels.stream()
        .flatMap(channel -> peer(channel).stream())
        .mapToInt(peer -> peer.openStreams().get())
        .sum();
  }

  /** Returns the bytes that all accounts hold. */
  long bytesTaken() {
    return streams.taken() + backlog.taken() + work.taken();
  }

  ChannelGroup channels() {
    return channels;
  }

  /**
   * Closes every connection, now and from now on. Blocks.
   *
   * @param grace how long HTTP replies may take to finish; an RSocket client resumes by itself
   */
  void closeAll(Duration grace) {
    for (Channel channel : channels) {
      if (channel.pipeline().get(Turns.class) == null) {
        channel.close();
      } else {
        channel.pipeline().fireUserEventTriggered(Turns.FINISH);
      }
    }
    channels.newCloseFuture().awaitUninterruptibly(grace.toMillis());
    channels.close().awaitUninterruptibly(grace.toMillis());
  }

  private boolean seat(Channel channel) {
    if (!places.tryAcquire()) {
      return false;
    }
    channel.closeFuture().addListener(closed -> places.release());
    channel
        .attr(PEER)
        .set(
            new Peer(
                address(channel),
                channel.eventLoop(),
                new AtomicInteger(),
                streams.account(),
                backlog.account(),
                backlog.account(),
                work.account()));
    return true;
  }
}
