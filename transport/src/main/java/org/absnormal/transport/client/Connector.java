package org.absnormal.transport.client;

import io.netty.channel.ChannelOption;
import io.netty.handler.ssl.SslContext;
import io.netty.resolver.DefaultAddressResolverGroup;
import io.rsocket.Payload;
import io.rsocket.RSocket;
import io.rsocket.core.RSocketConnector;
import io.rsocket.transport.ClientTransport;
import io.rsocket.transport.netty.client.TcpClientTransport;
import io.rsocket.transport.netty.client.WebsocketClientTransport;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.absnormal.transport.wire.Protocol;
import org.absnormal.transport.wire.Routing;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.http.client.HttpClient;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.TcpClient;

/** One connection that all streams share, opened when the first needs it and again when lost. */
public final class Connector {
  /** Our own daemons, because the JDK's resolver blocks; it alone knows the system's settings. */
  private static final LoopResources LOOPS = LoopResources.create("absnormal-client");

  /** How long a server may take to accept a connection and answer on it. */
  static final Duration ANSWER = Duration.ofSeconds(20);

  private static final Duration KEEP_ALIVE = Duration.ofSeconds(10);
  private static final Duration SILENCE = Duration.ofSeconds(45);
  private static final int MAX_PAYLOAD_BYTES = 1 << 24;

  private final Address address;
  private final Mono<RSocket> shared;
  private final AtomicReference<@Nullable RSocket> latest = new AtomicReference<>();
  private final Sinks.Empty<Void> closing = Sinks.empty();
  private volatile boolean closed;
  private volatile boolean everReached;

  public Connector(Address address, @Nullable SslContext tls) {
    this.address = address;
    this.shared =
        RSocketConnector.create()
            .metadataMimeType(Routing.PLAIN)
            .dataMimeType("application/json")
            .keepAlive(KEEP_ALIVE, SILENCE)
            .maxInboundPayloadSize(MAX_PAYLOAD_BYTES)
            .connect(transport(address, tls))
            .flatMap(this::greet)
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

  private static ClientTransport transport(Address address, @Nullable SslContext tls) {
    if (address.webSocket()) {
      HttpClient http = configure(HttpClient.newConnection(), address);
      return WebsocketClientTransport.create(
          tls == null ? http : http.secure(spec -> spec.sslContext(tls)), address.path());
    }
    TcpClient tcp = configure(TcpClient.newConnection(), address);
    return TcpClientTransport.create(tls == null ? tcp : tcp.secure(spec -> spec.sslContext(tls)));
  }

  private static <T extends reactor.netty.transport.ClientTransport<T, ?>> T configure(
      T client, Address address) {
    return client
        .host(address.host())
        .port(address.port())
        .resolver(DefaultAddressResolverGroup.INSTANCE)
        .runOn(LOOPS, false)
        .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) ANSWER.toMillis());
  }
}
