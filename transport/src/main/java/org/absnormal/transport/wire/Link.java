package org.absnormal.transport.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import io.rsocket.DuplexConnection;
import io.rsocket.RSocketErrorException;
import io.rsocket.frame.ErrorFrameCodec;
import io.rsocket.frame.FrameHeaderCodec;
import io.rsocket.frame.FrameType;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.Connection;

/**
 * An RSocket connection that writes through an {@link Outbox}. The stock ones hand Netty 128 frames
 * of any size and never say when one has left. Their queue also uses sun.misc.Unsafe, of which
 * later JDKs warn on standard error.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
public class Link implements DuplexConnection {
  private final Connection connection;
  private final Channel channel;
  private final Outbox outbox;
  private final Duration linger;
  private final AtomicBoolean disposed = new AtomicBoolean();
  private final Sinks.Empty<Void> closed = Sinks.empty();

  /**
   * Takes over a connection whose pipeline delivers whole frames.
   *
   * @param linger how long the socket stays open after the last frame has left
   */
  public Link(Connection connection, Outbox outbox, Duration linger) {
    this.connection = connection;
    this.channel = connection.channel();
    this.outbox = outbox;
    this.linger = linger;
  }

  /** Returns a handler that cuts a TCP stream into frames of at most so many bytes. */
  public static ChannelHandler tcpDecoder(int maxFrameBytes) {
    int header = Outbox.LENGTH_BYTES;
    return new LengthFieldBasedFrameDecoder(header + maxFrameBytes, 0, header, 0, header);
  }

  /** Starts to watch the socket, and returns this link. */
  public Link start() {
    channel.closeFuture().addListener(done -> dispose());
    return this;
  }

  @Override
  public void sendFrame(int streamId, ByteBuf frame) {
    FrameType type = FrameHeaderCodec.frameType(frame);
    byte[] bytes = consume(frame);
    if (!disposed.get()) {
      send(type, bytes);
    }
  }

  protected void send(FrameType type, byte[] frame) {
    outbox.send(frame);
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
    return connection.inbound().receive().onErrorComplete().doOnTerminate(this::dispose);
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
                .schedule(() -> channel.close(), linger.toMillis(), TimeUnit.MILLISECONDS);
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
