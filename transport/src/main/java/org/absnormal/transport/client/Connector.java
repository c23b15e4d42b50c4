package org.absnormal.transport.client;

import io.netty.handler.ssl.SslContext;
import io.rsocket.Payload;
import io.rsocket.RSocket;
import io.rsocket.core.RSocketConnector;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.absnormal.transport.wire.Protocol;
import org.absnormal.transport.wire.Routing;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** One connection that all streams share, opened when the first needs it and again when lost. */
public final class Connector {
  /** How long a server may take to accept a connection and answer on it. */
  static final Duration ANSWER = Duration.ofSeconds(20);

  private static final Duration KEEP_ALIVE = Duration.ofSeconds(10);
  private static final Duration SILENCE = Duration.ofSeconds(45);

  /** A long prefix travels in frames that the server takes. */
  private static final int FRAGMENT_BYTES = Protocol.MAX_REQUEST_BYTES - 64;

  private final Address address;
  private final Mono<RSocket> shared;
  private final AtomicReference<@Nullable RSocket> latest = new AtomicReference<>();
  private final Sinks.Empty<Void> closing = Sinks.empty();
  private final Sinks.Many<Throwable> faults = Sinks.many().multicast().directBestEffort();
  private volatile @Nullable Fault lastFault;
  private volatile boolean closed;
  private volatile boolean everReached;

  /** A failure in this process that ended a connection, and its time by System.nanoTime. */
  private record Fault(Throwable cause, long time) {}

  public Connector(Address address, @Nullable SslContext tls) {
    this.address = address;
    Mono<RSocket> connect =
        RSocketConnector.create()
            .metadataMimeType(Routing.PLAIN)
            .dataMimeType("application/json")
            .fragment(FRAGMENT_BYTES)
            .keepAlive(KEEP_ALIVE, SILENCE)
            .maxInboundPayloadSize(Dialer.MAX_FRAME_BYTES)
            .connect(new Dialer(address, tls, ANSWER, this::noteFault))
            .flatMap(this::greet);
    this.shared =
        Mono.firstWithSignal(faults.asFlux().next().flatMap(Mono::<RSocket>error), connect)
            .timeout(ANSWER, Mono.error(() -> new TimeoutException("it does not answer")))
            .cacheInvalidateIf(RSocket::isDisposed);
  }

  /** Drops the connection, and fails every stream. */
  public synchronized void close() {
    if (!closed) {
      closed = true;
      closing.tryEmitEmpty().orThrow();
      dispose(latest.get());
    }
  }

  Flux<Payload> stream(String route, byte[] request) {
    if (closed) {
      return Flux.error(new IllegalStateException("closed"));
    }
    return shared.flatMapMany(socket -> socket.requestStream(Routing.request(route, request)));
  }

  Address address() {
    return address;
  }

  boolean isClosed() {
    return closed;
  }

  Mono<Void> onClose() {
    return closing.asMono();
  }

  boolean everReached() {
    return everReached;
  }

  /** Returns the failure in this process that has ended a connection since then, if one has. */
  Optional<Throwable> faultSince(long time) {
    return Optional.ofNullable(lastFault).filter(f -> f.time() - time >= 0).map(Fault::cause);
  }

  /** Only a connection that is being opened listens; the streams of an open one see it close. */
  private synchronized void noteFault(Throwable cause) {
    lastFault = new Fault(cause, System.nanoTime());
    faults.emitNext(Resumption.clientFailed(cause), Sinks.EmitFailureHandler.FAIL_FAST);
  }

  /** SETUP has no reply, so only an answer to {@code info} shows that this is a server of ours. */
  private Mono<RSocket> greet(RSocket socket) {
    latest.set(socket);
    if (closed) {
      socket.dispose();
    }
    return socket
        .requestResponse(Routing.request(Protocol.INFO, new byte[0]))
        .doOnSuccess(info -> everReached = true)
        .doOnError(error -> socket.dispose())
        .doOnCancel(socket::dispose)
        .thenReturn(socket);
  }

  private static void dispose(@Nullable RSocket socket) {
    if (socket != null) {
      socket.dispose();
    }
  }
}
