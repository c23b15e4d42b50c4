package org.absnormal.transport.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufHolder;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import io.rsocket.DuplexConnection;
import io.rsocket.RSocketErrorException;
import io.rsocket.exceptions.ConnectionErrorException;
import io.rsocket.frame.ErrorFrameCodec;
import io.rsocket.frame.FrameHeaderCodec;
import io.rsocket.frame.FrameType;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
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
  /** Frames are copied at once, so RSocket need not build them in scarce direct memory. */
  private static final ByteBufAllocator HEAP = new UnpooledByteBufAllocator(false);

  private static final int IGNORE_FLAG = 0x200;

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

  /** Returns whether a frame is of no type known here, and its sender lets it be skipped. */
  public static boolean isSkipped(ByteBuf frame) {
    if (frame.readableBytes() < FrameHeaderCodec.size()) {
      return false;
    }
    int typeAndFlags = frame.getUnsignedShort(frame.readerIndex() + Integer.BYTES);
    int type = typeAndFlags >> 10;
    boolean known = type > 0 && type <= FrameType.RESUME_OK.getEncodedType();
    return !known && (typeAndFlags & IGNORE_FLAG) != 0;
  }

  /**
   * Starts to watch the socket, and returns this link.
   *
   * @param onFault is told of a failure in this process that ends the link, before its streams are
   */
  public Link start(Consumer<Throwable> onFault) {
    outbox.onFault(
        fault -> {
          try {
            if (!disposed.get()) {
              onFault.accept(fault);
            }
          } finally {
            sendErrorAndClose(new ConnectionErrorException(Protocol.INTERNAL_ERROR));
          }
        });
    connection.addHandlerLast(new FaultCatcher());
    channel.closeFuture().addListener(done -> dispose());
    return this;
  }

  @Override
  public void sendFrame(int streamId, ByteBuf frame) {
    try {
      if (!disposed.get()) {
        send(FrameHeaderCodec.frameType(frame), ByteBufUtil.getBytes(frame));
      }
    } catch (RuntimeException | Error fault) {
      outbox.fail(fault);
    } finally {
      frame.release();
    }
  }

  protected void send(FrameType type, byte[] frame) {
    outbox.send(frame);
  }

  @Override
  public void sendErrorAndClose(RSocketErrorException error) {
    // This is how RSocket reports what was thrown while it handled a frame.
    Optional<Throwable> fault = Faults.in(error);
    if (fault.isPresent()) {
      outbox.fail(fault.get());
    } else if (disposed.compareAndSet(false, true)) {
      try {
        outbox.sendLast(consume(ErrorFrameCodec.encode(alloc(), 0, error)));
      } finally {
        close();
      }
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
    // The guard comes first: no frame may be delivered after one that was lost.
    Flux<?> messages =
        Guard.on(connection.inbound().receiveObject(), (rsocket, fault) -> outbox.fail(fault));
    return messages
        .map(
            message ->
                message instanceof ByteBufHolder holder ? holder.content() : (ByteBuf) message)
        .filter(frame -> !outbox.isBroken() && !isSkipped(frame))
        .doOnError(error -> Faults.in(error).ifPresent(outbox::fail))
        .onErrorComplete()
        .doOnTerminate(this::dispose);
  }

  @Override
  public ByteBufAllocator alloc() {
    return HEAP;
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
    outbox.afterWritten(
        () -> {
          if (channel.isOpen()) {
            channel
                .eventLoop()
                .schedule(() -> channel.close(), linger.toMillis(), TimeUnit.MILLISECONDS);
          }
        });
    closed.tryEmitEmpty().orThrow();
  }

  private static byte[] consume(ByteBuf frame) {
    try {
      return ByteBufUtil.getBytes(frame);
    } finally {
      frame.release();
    }
  }

  /** Reactor Netty rethrows an Error from reading or decoding, and tells no subscriber. */
  private final class FaultCatcher extends ChannelInboundHandlerAdapter {
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable error) {
      Faults.in(error).ifPresentOrElse(outbox::fail, () -> context.fireExceptionCaught(error));
    }
  }
}
