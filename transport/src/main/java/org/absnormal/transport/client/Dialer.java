package org.absnormal.transport.client;

import io.netty.channel.ChannelOption;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.netty.handler.ssl.SslContext;
import io.netty.resolver.DefaultAddressResolverGroup;
import io.rsocket.DuplexConnection;
import io.rsocket.transport.ClientTransport;
import java.time.Duration;
import java.util.function.Consumer;
import org.absnormal.transport.wire.Buffers;
import org.absnormal.transport.wire.Guard;
import org.absnormal.transport.wire.Link;
import org.absnormal.transport.wire.Outbox;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.Connection;
import reactor.netty.http.client.HttpClient;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.TcpClient;

/**
 * Opens a socket of the address's kind.
 *
 * @param patience how long the server may take to accept it, or to read from it
 * @param onFault is told when a failure in this process ends a connection
 */
record Dialer(
    Address address, @Nullable SslContext tls, Duration patience, Consumer<Throwable> onFault)
    implements ClientTransport {

  /** Our own daemons, because the JDK's resolver blocks; it alone knows the system's settings. */
  private static final LoopResources LOOPS = LoopResources.create("absnormal-client");

  /** Twice the most data that the server puts in a frame. */
  static final int MAX_FRAME_BYTES = 1 << 16;

  @Override
  public Mono<DuplexConnection> connect() {
    return (address.webSocket() ? webSocket() : tcp()).flatMap(this::link);
  }

  @Override
  public int maxFrameLength() {
    return MAX_FRAME_BYTES;
  }

  private Mono<? extends Connection> tcp() {
    TcpClient client = configure(TcpClient.newConnection());
    SslContext context = tls;
    return (context == null ? client : client.secure(spec -> spec.sslContext(context)))
        .connect()
        .doOnNext(connection -> connection.addHandlerLast(Link.tcpDecoder(MAX_FRAME_BYTES)));
  }

  private Mono<? extends Connection> webSocket() {
    HttpClient client = configure(HttpClient.newConnection());
    SslContext context = tls;
    return (context == null ? client : client.secure(spec -> spec.sslContext(context)))
        .websocket()
        .uri(address.path())
        .connect()
        .doOnNext(open -> open.addHandlerLast(new WebSocketFrameAggregator(MAX_FRAME_BYTES)));
  }

  private <T extends reactor.netty.transport.ClientTransport<T, ?>> T configure(T client) {
    return client
        .host(address.host())
        .port(address.port())
        .resolver(DefaultAddressResolverGroup.INSTANCE)
        .runOn(LOOPS, false)
        .option(ChannelOption.ALLOCATOR, Buffers.allocator())
        .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) patience.toMillis());
  }

  /** RSocket sends SETUP as it is handed the link, so that is guarded too. */
  private Mono<DuplexConnection> link(Connection connection) {
    Outbox outbox = new Outbox(connection.channel(), address.webSocket(), patience);
    DuplexConnection link = new Link(connection, outbox, Duration.ZERO).start(onFault);
    return Mono.fromDirect(Guard.on(Flux.just(link), (rsocket, fault) -> outbox.fail(fault)));
  }
}
