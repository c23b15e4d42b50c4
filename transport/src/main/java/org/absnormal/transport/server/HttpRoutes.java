package org.absnormal.transport.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.rsocket.RSocketErrorException;
import io.rsocket.exceptions.RejectedException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.absnormal.transport.wire.Protocol;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.SignalType;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** What the HTTP port answers. A connection carries one request: see {@link OneRequest}. */
record HttpRoutes(Limits limits, Numbers numbers, Door door, Acceptor acceptor) {
  private static final String TEXT = "text/plain; charset=utf-8";

  Mono<Void> answer(HttpServerRequest request, HttpServerResponse response) {
    AtomicReference<Channel> found = new AtomicReference<>();
    request.withConnection(connection -> found.set(connection.channel()));
    Channel channel = Objects.requireNonNull(found.get());
    return Mono.defer(() -> route(request, response, channel))
        .onErrorResume(error -> fail(response, channel, error));
  }

  private Mono<Void> route(
      HttpServerRequest request, HttpServerResponse response, Channel channel) {
    QueryStringDecoder uri = new QueryStringDecoder(request.uri());
    if (uri.path().equals(Protocol.WEBSOCKET_PATH)) {
      return upgrade(request, response);
    }
    Peer peer = Door.peer(channel).orElseThrow(() -> new RejectedException(door.refusal()));
    boolean head = request.method().equals(HttpMethod.HEAD);
    if (!head && !request.method().equals(HttpMethod.GET)) {
      response.header(HttpHeaderNames.ALLOW, "GET, HEAD");
      return line(response.status(HttpResponseStatus.METHOD_NOT_ALLOWED), "only GET and HEAD");
    }
    return switch (uri.path()) {
      case "/health" -> line(response, "ok");
      case "/v1/info" ->
          send(response, "application/json", numbers.info(Fields.ofQuery(uri.parameters())));
      case "/v1/digits" -> {
        RunsQuery query = RunsQuery.readHttp(Fields.ofQuery(uri.parameters()), limits);
        yield head ? headers(response, TEXT).send() : digits(query, peer, response);
      }
      default ->
          ExplorerFiles.find(uri.path())
              .flatMap(file -> send(response, file.type(), file.bytes()).thenReturn(true))
              .switchIfEmpty(Mono.defer(() -> notFound(response).thenReturn(false)))
              .then();
    };
  }

  private Mono<Void> upgrade(HttpServerRequest request, HttpServerResponse response) {
    if (!request.requestHeaders().containsValue(HttpHeaderNames.UPGRADE, "websocket", true)) {
      response.status(HttpResponseStatus.UPGRADE_REQUIRED);
      response.header(HttpHeaderNames.UPGRADE, "websocket");
      return line(response, "this path speaks RSocket over WebSocket");
    }
    return response.sendWebsocket(
        (in, out) -> out.withConnection(acceptor::webSocket).neverComplete());
  }

  private Mono<Void> digits(RunsQuery query, Peer peer, HttpServerResponse response) {
    Ticket ticket = Ticket.issue(peer, query, numbers);
    return Flux.defer(() -> text(query, ticket))
        // One piece at a time, each when the socket has taken the last.
        .concatMap(piece -> write(response, piece), 0)
        .doFinally(
            signal -> {
              ticket.end();
              ticket.release(signal == SignalType.CANCEL);
            })
        .then();
  }

  /** As the command's plain format: the digits and a newline. */
  private static Flux<String> text(RunsQuery query, Ticket ticket) {
    if (!ticket.cover(Long.MAX_VALUE)) {
      throw ticket.refusal(Long.MAX_VALUE);
    }
    String between = query.base() > Character.MAX_RADIX ? " " : "";
    return query
        .runs(ticket.number())
        .index((index, run) -> (index == 0 ? "" : between) + run)
        .concatWithValues("\n");
  }

  private Mono<Void> write(HttpServerResponse response, String piece) {
    if (!response.hasSentHeaders()) {
      headers(response, TEXT);
    }
    // A Flux, because a Mono would be taken for the whole body.
    return response.sendString(Flux.just(piece).hide()).then().timeout(limits.patience());
  }

  /** Once the status is sent, only an aborted body can tell the peer that digits are missing. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
  private static Mono<Void> fail(HttpServerResponse response, Channel channel, Throwable error) {
    if (response.hasSentHeaders()) {
      channel.pipeline().firstContext().close();
      return Mono.never();
    }
    RSocketErrorException coded = Errors.toRSocket(error);
    return line(response.status(Errors.status(coded)), String.valueOf(coded.getMessage()));
  }

  private static Mono<Void> notFound(HttpServerResponse response) {
    response.status(HttpResponseStatus.NOT_FOUND);
    return line(response, "not found; the paths are /, /v1/digits, /v1/info, /health and /rsocket");
  }

  private static Mono<Void> line(HttpServerResponse response, String text) {
    return send(response, TEXT, (text + "\n").getBytes(UTF_8));
  }

  private static Mono<Void> send(HttpServerResponse response, String type, byte[] body) {
    return headers(response, type).sendByteArray(Mono.just(body)).then();
  }

  private static HttpServerResponse headers(HttpServerResponse response, String type) {
    return response
        .keepAlive(false)
        .header(HttpHeaderNames.CONTENT_TYPE, type)
        .header(HttpHeaderNames.CACHE_CONTROL, "no-cache")
        .header("x-content-type-options", "nosniff");
  }
}
