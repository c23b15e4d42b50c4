package org.absnormal.transport.server;

import io.rsocket.Payload;
import io.rsocket.RSocket;
import io.rsocket.util.DefaultPayload;
import java.util.Set;
import org.absnormal.transport.wire.Encoding;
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
record Responder(String metadataType, Service service, Peer peer, Outbox outbox)
    implements RSocket {

  private static final Set<String> KNOWN =
      Set.of(Protocol.BITS, Protocol.DIGITS, Protocol.CAPITAL, Protocol.INFO);

  private static final String ROUTES =
      "bits, digits and capital take request-stream, and info takes request-response";

  @Override
  public Flux<Payload> requestStream(Payload request) {
    try {
      return Pacer.pace(query(request), peer, outbox, service).onErrorMap(this::report);
    } catch (RuntimeException | Error e) {
      return Flux.error(report(e));
    } finally {
      request.release();
    }
  }

  @Override
  public Mono<Payload> requestResponse(Payload request) {
    try {
      String route = Routing.route(request, metadataType);
      if (!route.equals(Protocol.INFO)) {
        throw misrouted(route, "request-response");
      }
      byte[] info = Encoding.of(request.data()).write(service.numbers().info(fields(request)));
      return Mono.just(DefaultPayload.create(info));
    } catch (RuntimeException | Error e) {
      return Mono.error(report(e));
    } finally {
      request.release();
    }
  }

  @Override
  public Flux<Payload> requestChannel(Publisher<Payload> requests) {
    Throwable refusal = new IllegalArgumentException("no route takes request-channel; " + ROUTES);
    // Taking the first request cancels the rest; ignoring it would leave the channel open.
    return Flux.from(requests)
        .next()
        .doOnNext(Payload::release)
        .thenMany(Flux.error(() -> report(refusal)));
  }

  private Query query(Payload request) {
    String route = Routing.route(request, metadataType);
    Limits limits = service.limits();
    return switch (route) {
      case Protocol.BITS, Protocol.DIGITS -> RunsQuery.read(route, fields(request), limits);
      case Protocol.CAPITAL ->
          CapitalQuery.read(fields(request), Encoding.of(request.data()), limits);
      default -> throw misrouted(route, "request-stream");
    };
  }

  private Throwable report(Throwable error) {
    return service.monitor().report(peer.address(), error);
  }

  private static Fields fields(Payload request) {
    return new Fields(Encoding.of(request.data()).read(request.data()));
  }

  private static IllegalArgumentException misrouted(String route, String interaction) {
    String cause =
        KNOWN.contains(route)
            ? "the route '" + route + "' does not take " + interaction
            : "unknown route " + Fields.quote(route);
    return new IllegalArgumentException(cause + "; " + ROUTES);
  }
}
