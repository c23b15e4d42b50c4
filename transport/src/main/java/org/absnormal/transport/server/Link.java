package org.absnormal.transport.server;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.rsocket.DuplexConnection;
import io.rsocket.RSocketErrorException;
import io.rsocket.frame.ErrorFrameCodec;
import io.rsocket.frame.FrameHeaderCodec;
import io.rsocket.frame.FrameType;
import java.net.SocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.Connection;

/**
 * An RSocket connection in which every waiting frame is paid for. The stock ones have an unbounded
 * queue, hand Netty 128 frames of any size, and never say when a frame has left.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
final class Link implements DuplexConnection {
  /** Closing with input unread resets the socket, and the peer might never see the last error. */
  private static final long LINGER_MILLIS = 1000;

  private final Connection connection;
  private final Channel channel;
  private final Outbox outbox;
  private final Budget.Account backlog;
  private final AtomicBoolean disposed = new AtomicBoolean();
  private final Sinks.Empty<Void> closed = Sinks.empty();

  private Link(Connection connection, Outbox outbox, Budget.Account backlog) {
    this.connection = connection;
    this.channel = connection.channel();
    this.outbox = outbox;
    this.backlog = backlog;
  }

  /** Takes over a connection whose pipeline delivers whole frames. */
  static Link over(Connection connection, Outbox outbox, Budget.Account backlog) {
    Link link = new Link(connection, outbox, backlog);
    connection.addHandlerLast(new Inbox(link, backlog));
    connection.channel().closeFuture().addListener(done -> link.dispose());
    return link;
  }

  @Override
  public void sendFrame(int streamId, ByteBuf frame) {
    FrameType type = FrameHeaderCodec.frameType(frame);
    byte[] bytes = consume(frame);
    if (disposed.get()) {
      return;
    }
    if (type == FrameType.NEXT || type == FrameType.COMPLETE) {
      outbox.send(bytes); // Its stream has paid.
      return;
    }
    long cost = 2 * Outbox.cost(bytes.length);
    if (backlog.take(cost)) {
      outbox.send(bytes);
      outbox.afterWritten(() -> backlog.giveBack(cost));
    } else {
      String cause = "too many replies are waiting to be read";
      sendErrorAndClose(new RSocketErrorException(ErrorFrameCodec.CONNECTION_ERROR, cause));
    }
  }

  @Override
  public void sendErrorAndClose(RSocketErrorException error) {
    if (disposed.compareAndSet(false, true)) {
      outbox.send(consume(ErrorFrameCodec.encode(alloc(), 0, error)));
      close();
    }
  }

  @Override
  public void dispose() {
    if (disposed.compareAndSet(false, true)) {
      close();
    }
  }

  @Override
  public Flux<ByteBuf> receive() {
    return connection.inbound().receive().onErrorComplete();
  }

  @Override
  public ByteBufAllocator alloc() {
    return channel.alloc();
  }

  @Override
  public SocketAddress remoteAddress() {
    return channel.remoteAddress();
  }

  @Override
  public Mono<Void> onClose() {
    return closed.asMono();
  }

  @Override
  public boolean isDisposed() {
    return disposed.get();
  }

  /** Cancels the streams now, and closes the socket once it has taken what was sent. */
  private void close() {
    closed.tryEmitEmpty().orThrow();
    outbox.afterWritten(
        () -> {
          if (channel.isOpen()) {
            channel
                .eventLoop()
                .schedule(() -> channel.close(), LINGER_MILLIS, TimeUnit.MILLISECONDS);
          }
        });
  }

  private static byte[] consume(ByteBuf frame) {
    try {
      return ByteBufUtil.getBytes(frame);
    } finally {
      frame.release();
    }
  }
}
