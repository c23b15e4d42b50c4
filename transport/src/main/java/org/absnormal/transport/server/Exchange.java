package org.absnormal.transport.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.absnormal.transport.wire.Outbox;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** One HTTP request, and the ways to frame its reply. */
record Exchange(HttpServerRequest request, HttpServerResponse response, Channel channel) {
  static final String TEXT = "text/plain; charset=utf-8";

  /** What a request in absolute form, as sent to a proxy, has before its path. */
  private static final Pattern ORIGIN = Pattern.compile("^(?i)https?://[^/?#]*/?");

  static Exchange of(HttpServerRequest request, HttpServerResponse response) {
    AtomicReference<Channel> found = new AtomicReference<>();
    request.withConnection(connection -> found.set(connection.channel()));
    return new Exchange(request, response, Objects.requireNonNull(found.get()));
  }

  QueryStringDecoder target() {
    return new QueryStringDecoder(ORIGIN.matcher(request.uri()).replaceFirst("/"));
  }

  boolean is(HttpMethod method) {
    return request.method().equals(method);
  }

  /** Names the client and its request for the log. The cause must still fit the line. */
  String who() {
    String uri = request.uri();
    String target = uri.length() > 200 ? uri.substring(0, 200) + "..." : uri;
    return Door.address(channel) + " " + Fields.quote(request.method()) + " " + target;
  }

  /** Sends the reply that the attempt returns, on the event loop, after {@link Waiting} for it. */
  Mono<Void> whenRoom(Supplier<Mono<Void>> attempt) {
    return Mono.create(
        sink -> {
          Disposable.Swap reply = Disposables.swap();
          sink.onCancel(reply);
          Runnable unlessGone =
              () -> {
                if (!reply.isDisposed() && channel.isOpen()) {
                  reply.update(attempt.get().subscribe(null, sink::error, sink::success));
                }
              };
          Waiting.briefly(channel.eventLoop(), unlessGone, sink::error);
        });
  }

  Mono<Void> line(HttpResponseStatus status, String text) {
    response.status(status);
    return send(TEXT, (text + "\n").getBytes(UTF_8));
  }

  Mono<Void> send(String type, byte[] body) {
    describeBody(type, OptionalLong.of(body.length));
    return response.sendObject(Unpooled.wrappedBuffer(body)).then();
  }

  Mono<Void> sendNoBody(HttpResponseStatus status) {
    confirmKeepAlive();
    return response.status(status).send();
  }

  /** HTTP/1.0 knows no chunks, so there a body of unknown length ends with the connection. */
  void describeBody(String type, OptionalLong length) {
    response.header(HttpHeaderNames.CONTENT_TYPE, type);
    response.chunkedTransfer(length.isEmpty() && !isOld());
    if (length.isPresent()) {
      response.header(HttpHeaderNames.CONTENT_LENGTH, Long.toString(length.getAsLong()));
      confirmKeepAlive();
    } else if (isOld()) {
      response.keepAlive(false);
    }
  }

  /** Breaks off a body. Where closing would pass for its end, the connection is reset. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
  void abort() {
    if (isOld() && !response.responseHeaders().contains(HttpHeaderNames.CONTENT_LENGTH)) {
      Outbox.abort(channel);
    } else if (channel.isOpen()) {
      channel.pipeline().firstContext().close();
    }
  }

  private void confirmKeepAlive() {
    if (isOld()
        && request.isKeepAlive()
        && !response.responseHeaders().contains(HttpHeaderNames.CONNECTION)) {
      response.header(HttpHeaderNames.CONNECTION, HttpHeaderValues.KEEP_ALIVE);
    }
  }

  private boolean isOld() {
    return request.version().equals(HttpVersion.HTTP_1_0);
  }
}
