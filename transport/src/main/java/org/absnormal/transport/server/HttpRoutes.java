package org.absnormal.transport.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.rsocket.RSocketErrorException;
import io.rsocket.frame.ErrorFrameCodec;
import java.util.Optional;
import org.absnormal.transport.wire.Json;
import org.absnormal.transport.wire.Protocol;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** What the HTTP port answers, one request at a time: see {@link Turns}. */
record HttpRoutes(Service service, Acceptor acceptor) {
  private static final String METHODS = "GET, HEAD, OPTIONS";
  private static final String RETRY_SECONDS = "2";
  private static final String PATHS = "/, /v1/digits, /v1/info, /health, /metrics and /rsocket";

  Mono<Void> answer(HttpServerRequest request, HttpServerResponse response) {
    Exchange exchange = Exchange.of(request, response);
    return Mono.defer(() -> admit(exchange)).onErrorResume(error -> fail(exchange, error));
  }

  private Mono<Void> admit(Exchange exchange) {
    QueryStringDecoder target = exchange.target();
    if (target.path().equals(Protocol.WEBSOCKET_PATH)) {
      return upgrade(exchange);
    }
    return exchange.whenRoom(
        () -> route(exchange, target, service.door().admit(exchange.channel())));
  }

  private Mono<Void> route(Exchange exchange, QueryStringDecoder target, Peer peer) {
    if (exchange.is(HttpMethod.OPTIONS)) {
      return preflight(exchange);
    }
    if (!exchange.is(HttpMethod.GET) && !exchange.is(HttpMethod.HEAD)) {
      exchange.response().header(HttpHeaderNames.ALLOW, METHODS);
      return refuse(exchange, HttpResponseStatus.METHOD_NOT_ALLOWED, "only GET and HEAD");
    }
    return switch (target.path()) {
      case "/health" -> health(exchange);
      case "/metrics" -> exchange.send(Metrics.TYPE, service.monitor().scrape().getBytes(UTF_8));
      case "/v1/info" -> {
        Fields fields = Fields.ofQuery(target.parameters());
        yield exchange.send("application/json", Json.write(service.numbers().info(fields)));
      }
      case "/v1/digits" -> {
        RunsQuery query = RunsQuery.readHttp(Fields.ofQuery(target.parameters()), service.limits());
        yield new DigitsReply(exchange, query, peer, service).send();
      }
      default ->
          ExplorerFiles.find(target.path())
              .singleOptional()
              .flatMap(file -> explorer(exchange, file));
    };
  }

  private Mono<Void> upgrade(Exchange exchange) {
    HttpServerResponse response = exchange.response();
    if (!exchange
        .request()
        .requestHeaders()
        .containsValue(HttpHeaderNames.UPGRADE, "websocket", true)) {
      response.header(HttpHeaderNames.UPGRADE, "websocket");
      return refuse(
          exchange, HttpResponseStatus.UPGRADE_REQUIRED, "this path speaks RSocket over WebSocket");
    }
    return response.sendWebsocket(
        (in, out) -> out.withConnection(acceptor::webSocket).neverComplete());
  }

  /** A page on another origin asks first if it sets a header, such as If-None-Match. */
  private static Mono<Void> preflight(Exchange exchange) {
    exchange
        .response()
        .header(HttpHeaderNames.ALLOW, METHODS)
        .header(HttpHeaderNames.ACCESS_CONTROL_ALLOW_METHODS, METHODS)
        .header(HttpHeaderNames.ACCESS_CONTROL_ALLOW_HEADERS, "*")
        .header(HttpHeaderNames.ACCESS_CONTROL_MAX_AGE, "86400");
    return exchange.sendNoBody(HttpResponseStatus.NO_CONTENT);
  }

  private Mono<Void> health(Exchange exchange) {
    return service.monitor().storesWork()
        ? exchange.line(HttpResponseStatus.OK, "ok")
        : unavailable(exchange, Monitor.STORE_FAILS);
  }

  private Mono<Void> explorer(Exchange exchange, Optional<ExplorerFiles.File> file) {
    return file.isPresent()
        ? exchange.send(file.get().type(), file.get().bytes())
        : refuse(exchange, HttpResponseStatus.NOT_FOUND, "not found; the paths are " + PATHS);
  }

  private Mono<Void> refuse(Exchange exchange, HttpResponseStatus status, String cause) {
    service.monitor().refused(exchange.who(), Refusal.INVALID, cause);
    return exchange.line(status, cause);
  }

  /** Once the status is sent, only an aborted body can tell the peer that digits are missing. */
  private Mono<Void> fail(Exchange exchange, Throwable error) {
    if (!exchange.channel().isActive() && !(error instanceof Error)) {
      return Mono.empty(); // The client has left, which is no failure.
    }
    RSocketErrorException coded = service.monitor().report(exchange.who(), error);
    if (exchange.response().hasSentHeaders()) {
      exchange.abort();
      return Mono.never();
    }
    if (Door.peer(exchange.channel()).isEmpty()) {
      exchange.response().keepAlive(false);
    }
    String cause = String.valueOf(coded.getMessage());
    return switch (coded.errorCode()) {
      case ErrorFrameCodec.INVALID, Protocol.LIMIT ->
          exchange.line(HttpResponseStatus.BAD_REQUEST, cause);
      case ErrorFrameCodec.REJECTED -> unavailable(exchange, cause);
      default -> exchange.line(HttpResponseStatus.INTERNAL_SERVER_ERROR, cause);
    };
  }

  private static Mono<Void> unavailable(Exchange exchange, String cause) {
    exchange.response().header(HttpHeaderNames.RETRY_AFTER, RETRY_SECONDS);
    return exchange.line(HttpResponseStatus.SERVICE_UNAVAILABLE, cause);
  }
}
