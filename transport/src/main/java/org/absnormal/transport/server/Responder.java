package org.absnormal.transport.server;

import io.rsocket.Payload;
import io.rsocket.RSocket;
import io.rsocket.exceptions.InvalidException;
import io.rsocket.util.DefaultPayload;
import org.absnormal.transport.wire.Json;
import org.absnormal.transport.wire.Outbox;
import org.absnormal.transport.wire.Protocol;
import org.absnormal.transport.wire.Routing;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Answers one connection's requests, on its event loop.
 *
 * @param metadataType as the connection's SETUP declared it
 */
record Responder(String metadataType, Limits limits, Numbers numbers, Peer peer, Outbox outbox)
    implements RSocket {

  private static final String ROUTES =
      "bits, digits and capital take request-stream, and info takes request-response";

  @Override
  public Flux<Payload> requestStream(Payload request) {
    try {
      Query query = query(request);
      return Pacer.pace(query, Ticket.issue(peer, query, numbers), peer, outbox);
    } catch (RuntimeException e) {
      return Flux.error(Errors.toRSocket(e));
    } finally {
      request.release();
    }
  }

  @Override
  public Mono<Payload> requestResponse(Payload request) {
    try {
      String route = Routing.route(request, metadataType);
      if (!route.equals(Protocol.INFO)) {
        throw unknown(route, "request-response");
      }
      return Mono.just(DefaultPayload.create(numbers.info(fields(request))));
    } catch (RuntimeException e) {
      return Mono.error(Errors.toRSocket(e));
    } finally {
      request.release();
    }
  }

  @Override
  public Flux<Payload> requestChannel(Publisher<Payload> requests) {
    // Taking the first request cancels the rest; ignoring it would leave the channel open.
    return Flux.from(requests)
        .next()
        .doOnNext(Payload::release)
        .thenMany(Flux.error(new InvalidException("no route takes request-channel; " + ROUTES)));
  }

  private Query query(Payload request) {
    String route = Routing.route(request, metadataType);
    return switch (route) {
      case Protocol.BITS, Protocol.DIGITS -> RunsQuery.read(route, fields(request), limits);
      case Protocol.CAPITAL -> CapitalQuery.read(fields(request), limits);
      default -> throw unknown(route, "request-stream");
    };
  }

  private static Fields fields(Payload request) {
    return new Fields(Json.read(request.getDataUtf8()));
  }

  private static InvalidException unknown(String route, String interaction) {
    return new InvalidException(
        "unknown route " + Fields.quote(route) + " for " + interaction + "; " + ROUTES);
  }
}
