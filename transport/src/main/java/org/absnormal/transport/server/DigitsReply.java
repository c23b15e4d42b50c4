package org.absnormal.transport.server;

import io.netty.channel.ChannelFutureListener;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.LongConsumer;
import org.absnormal.transport.wire.Json;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.SignalType;

/** The reply to /v1/digits, which caches may keep for ever, and the ticket that it holds. */
final class DigitsReply {
  private static final String FOR_EVER = "public, max-age=31536000, immutable";

  private final Exchange exchange;
  private final RunsQuery query;
  private final Peer peer;
  private final Service service;
  private final ChannelFutureListener onClose = closed -> release(true);

  /** Touched on the event loop only. */
  private @Nullable Ticket ticket;

  DigitsReply(Exchange exchange, RunsQuery query, Peer peer, Service service) {
    this.exchange = exchange;
    this.query = query;
    this.peer = peer;
    this.service = service;
  }

  Mono<Void> send() {
    String tag = entityTag();
    exchange.response().header(HttpHeaderNames.ETAG, tag);
    exchange.response().header(HttpHeaderNames.CACHE_CONTROL, FOR_EVER);
    if (clientHas(tag)) {
      return exchange.sendNoBody(HttpResponseStatus.NOT_MODIFIED);
    }
    if (exchange.is(HttpMethod.HEAD)) {
      exchange.describeBody(Exchange.TEXT, DigitsBody.length(query));
      return exchange.response().send();
    }
    return exchange
        .whenRoom(this::body)
        .doFinally(
            signal ->
                exchange.channel().eventLoop().execute(() -> release(signal == SignalType.CANCEL)));
  }

  private Mono<Void> body() {
    if (ticket == null) {
      ticket = Ticket.issue(peer, query, service);
      exchange.channel().closeFuture().addListener(onClose);
    }
    ticket.cover(query.count() / query.chunk(), 1);
    LongConsumer served = service.monitor().served(query.subject().name());
    return DigitsBody.write(query.runs(ticket.number(), served), query, exchange);
  }

  private void release(boolean interrupted) {
    Ticket held = ticket;
    ticket = null;
    if (held != null) {
      exchange.channel().closeFuture().removeListener(onClose);
      held.end();
      held.release(interrupted);
    }
  }

  private boolean clientHas(String tag) {
    return exchange.request().requestHeaders().getAll(HttpHeaderNames.IF_NONE_MATCH).stream()
        .flatMap(list -> Arrays.stream(list.split(",", -1)))
        .map(String::strip)
        .anyMatch(known -> known.equals(tag) || known.equals("W/" + tag) || known.equals("*"));
  }

  /** The request fixes the digits, so all replicas agree on the tag, and none computes for it. */
  private String entityTag() {
    Map<String, Object> request =
        Json.object("base", query.base(), "from", query.from(), "count", query.count());
    query.subject().addTo(request);
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(Json.write(request));
      return '"' + HexFormat.of().formatHex(digest, 0, 16) + '"';
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
  }
}
