package org.absnormal.transport.server;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import org.absnormal.transport.wire.Faults;
import org.absnormal.transport.wire.Outbox;

/**
 * Lets an HTTP connection's requests through one at a time, each when the last reply has left.
 * Reactor Netty would queue pipelined ones without bound. Here they are paid for, and where the
 * account ends the connection is closed in good order, which tells a client to ask again.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
final class Turns extends ChannelDuplexHandler {
  /** The event that makes the reply under way the connection's last. */
  static final Object FINISH = new Object();

  /** What Netty keeps beside the text of a request, and of each header. */
  private static final int OVERHEAD = 128;

  /** The codec remembers each request until its reply, even one that is dropped here. */
  private static final int MOST_DROPPED = 1024;

  private final Budget.Account backlog;
  private final Duration patience;
  private final Consumer<Throwable> onFault;
  private final Queue<HttpRequest> waiting = new ArrayDeque<>();
  private boolean answering;
  private boolean finishing;
  private int dropped;

  Turns(Budget.Account backlog, Duration patience, Consumer<Throwable> onFault) {
    this.onFault = onFault;
    this.backlog = backlog;
    this.patience = patience;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (message instanceof HttpRequest request) {
      arrive(context, request);
    } else if (message instanceof HttpContent) {
      ReferenceCountUtil.release(message); // No route reads a body.
    } else {
      context.fireChannelRead(message);
    }
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise given) {
    if (message instanceof HttpResponse response) {
      if (response.status().equals(HttpResponseStatus.SWITCHING_PROTOCOLS)) {
        context.write(message, given);
        context.pipeline().remove(this);
        return;
      }
      if (finishing && waiting.isEmpty()) {
        response.headers().set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
      }
    }
    ChannelPromise promise = given.unvoid();
    Outbox.abortUnlessDone(promise, patience);
    if (message instanceof LastHttpContent) {
      // A task of its own, after Reactor Netty's listeners have ended this exchange.
      promise.addListener(written -> context.executor().execute(() -> next(context)));
    }
    context.write(message, promise);
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (!FINISH.equals(event)) {
      context.fireUserEventTriggered(event);
      return;
    }
    finishing = true;
    if (!answering) {
      context.close();
    }
  }

  /** Reactor Netty would rethrow an Error from reading, and leave the connection open. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable error) {
    Optional<Throwable> fault = Faults.in(error);
    if (fault.isPresent()) {
      onFault.accept(fault.get());
      Outbox.abort(context.channel());
    } else {
      context.fireExceptionCaught(error);
    }
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    while (!waiting.isEmpty()) {
      ReferenceCountUtil.release(take());
    }
  }

  private void arrive(ChannelHandlerContext context, HttpRequest request) {
    if (!answering && !finishing) {
      pass(context, request);
    } else if (!finishing && backlog.take(cost(request))) {
      waiting.add(request);
    } else {
      finishing = true;
      ReferenceCountUtil.release(request);
      if (++dropped > MOST_DROPPED) {
        Outbox.abort(context.channel());
      }
    }
  }

  private void next(ChannelHandlerContext context) {
    answering = false;
    if (!waiting.isEmpty() && context.channel().isActive()) {
      pass(context, take());
      context.fireChannelReadComplete();
    } else if (finishing) {
      context.close();
    }
  }

  private HttpRequest take() {
    HttpRequest request = waiting.remove();
    backlog.giveBack(cost(request));
    return request;
  }

  private void pass(ChannelHandlerContext context, HttpRequest request) {
    answering = true;
    boolean whole = request instanceof LastHttpContent;
    if (request.decoderResult().isSuccess()
        && (HttpUtil.isTransferEncodingChunked(request)
            || HttpUtil.getContentLength(request, 0L) > 0)) {
      HttpUtil.setKeepAlive(request, false); // Its body may never come, or never end.
    }
    context.fireChannelRead(request);
    if (!whole) {
      context.fireChannelRead(LastHttpContent.EMPTY_LAST_CONTENT);
    }
  }

  private static long cost(HttpRequest request) {
    long bytes = 4L * OVERHEAD + request.uri().length();
    for (Map.Entry<String, String> header : request.headers()) {
      bytes += OVERHEAD + header.getKey().length() + header.getValue().length();
    }
    return bytes;
  }
}
