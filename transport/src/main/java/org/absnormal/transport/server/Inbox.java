package org.absnormal.transport.server;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.util.ReferenceCountUtil;
import io.rsocket.DuplexConnection;
import io.rsocket.exceptions.ConnectionErrorException;
import io.rsocket.frame.FrameHeaderCodec;
import io.rsocket.frame.FrameType;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.absnormal.transport.wire.Link;
import org.absnormal.transport.wire.Outbox;
import org.absnormal.transport.wire.Protocol;

/** Screens a connection's incoming frames, and names the fault of one that it does not pass on. */
final class Inbox extends ChannelInboundHandlerAdapter {
  /** What RSocket keeps beside the bytes of a fragment. */
  private static final long FRAGMENT_OVERHEAD = 256;

  private final DuplexConnection link;
  private final Consumer<String> onRefusal;
  private final Budget.Account backlog;

  /** RSocket bounds each request that comes in fragments, but not how many are left unfinished. */
  private final Set<Integer> unfinished = new HashSet<>();

  private long fragmentBytes;

  Inbox(DuplexConnection link, Budget.Account backlog, Consumer<String> onRefusal) {
    this.onRefusal = onRefusal;
    this.link = link;
    this.backlog = backlog;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    // A peer that does not read gets no pongs, which would queue without bound.
    boolean answerable = message instanceof PingWebSocketFrame && context.channel().isWritable();
    if (answerable || message instanceof CloseWebSocketFrame) {
      context.fireChannelRead(message);
      return;
    }
    try {
      if (message instanceof ByteBuf frame) {
        screen(context, frame);
      } else if (message instanceof BinaryWebSocketFrame binary) {
        screen(context, binary.content());
      } else if (message instanceof TextWebSocketFrame) {
        refuse("malformed frame: RSocket needs binary WebSocket messages");
      }
    } finally {
      ReferenceCountUtil.release(message);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable error) {
    if (error instanceof TooLongFrameException
        || (error instanceof CorruptedWebSocketFrameException corrupted
            && WebSocketCloseStatus.MESSAGE_TOO_BIG.equals(corrupted.closeStatus()))) {
      refuse("oversized frame: the server takes at most " + Protocol.MAX_REQUEST_BYTES + " bytes");
    } else if (error instanceof DecoderException) {
      refuse("malformed frame: " + error.getMessage());
    } else {
      Outbox.abort(context.channel());
    }
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    giveBackFragments();
  }

  private void screen(ChannelHandlerContext context, ByteBuf received) {
    if (link.isDisposed() || Link.isSkipped(received)) {
      return;
    }
    // A copy, because a slice that RSocket retains would pin all of the socket's buffer.
    ByteBuf frame = Unpooled.wrappedBuffer(ByteBufUtil.getBytes(received));
    FrameType type;
    try {
      type = FrameHeaderCodec.frameType(frame);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      refuse("malformed frame: it has no valid RSocket header");
      return;
    }
    if (payForFragment(type, frame)) {
      context.fireChannelRead(frame);
    } else {
      refuse("too many unfinished requests in fragments");
    }
  }

  private boolean payForFragment(FrameType type, ByteBuf frame) {
    int stream = FrameHeaderCodec.streamId(frame);
    boolean payload = type == FrameType.NEXT || type == FrameType.NEXT_COMPLETE;
    if (type.isFragmentable() && FrameHeaderCodec.hasFollows(frame)) {
      long cost = frame.readableBytes() + FRAGMENT_OVERHEAD;
      if (!backlog.take(cost)) {
        return false;
      }
      fragmentBytes += cost;
      unfinished.add(stream);
    } else if ((payload || type == FrameType.CANCEL)
        && unfinished.remove(stream)
        && unfinished.isEmpty()) {
      giveBackFragments();
    }
    return true;
  }

  private void giveBackFragments() {
    backlog.giveBack(fragmentBytes);
    fragmentBytes = 0;
  }

  private void refuse(String cause) {
    if (!link.isDisposed()) {
      onRefusal.accept(cause);
      link.sendErrorAndClose(new ConnectionErrorException(cause));
    }
  }
}
