package org.absnormal.transport.server;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.handler.ssl.SslContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.absnormal.transport.wire.Buffers;
import org.jspecify.annotations.Nullable;
import reactor.netty.ChannelBindException;
import reactor.netty.DisposableServer;
import reactor.netty.NettyPipeline;
import reactor.netty.http.server.HttpServer;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.TcpServer;
import reactor.netty.transport.ServerTransport;

/** The numbers, their event loops, and the ports that they are served on. */
public final class Server implements AutoCloseable {
  private static final Duration SHUTDOWN = Duration.ofSeconds(5);

  /** How long HTTP replies in flight may take when the server stops. */
  private static final Duration GRACE = Duration.ofSeconds(5);

  private final @Nullable SslContext tls;
  private final Service service;
  private final Acceptor acceptor;
  private final List<DisposableServer> ports = new ArrayList<>();

  /** Not daemons: a program that only starts a server goes on running. */
  private final LoopResources loops =
      LoopResources.create("absnormal-server", Runtime.getRuntime().availableProcessors(), false);

  /** Takes over the generators. Nothing listens yet. */
  public Server(Generators generators, @Nullable SslContext tls, Log log) {
    Limits limits = generators.limits();
    Numbers numbers = new Numbers(limits, generators.byName());
    Door door = new Door(limits);
    this.tls = tls;
    this.service =
        new Service(limits, numbers, door, new Paused(), new Monitor(log, numbers, door));
    this.acceptor = new Acceptor(service);
  }

  /** Serves RSocket over TCP, and returns the port. Blocks. */
  public int listenTcp(String host, int port) {
    TcpServer server =
        TcpServer.create()
            .doOnChannelInit((observer, channel, address) -> arrive(channel))
            .handle((in, out) -> out.withConnection(acceptor::tcp).neverComplete());
    SslContext context = tls;
    return bind(context == null ? server : server.secure(s -> s.sslContext(context)), host, port);
  }

  /** Serves HTTP and RSocket over WebSocket, and returns the port. Blocks. */
  public int listenHttp(String host, int port) {
    HttpServer server =
        HttpServer.create()
            .idleTimeout(service.limits().patience())
            .httpRequestDecoder(decoder -> decoder.maxInitialLineLength(8192))
            .doOnChannelInit((observer, channel, address) -> arriveByHttp(channel))
            .handle(new HttpRoutes(service, acceptor)::answer);
    SslContext context = tls;
    return bind(context == null ? server : server.secure(s -> s.sslContext(context)), host, port);
  }

  /** Connections go first, so that clients see a lost connection and not a failed stream. */
  @Override
  public void close() {
    try {
      ports.forEach(port -> port.disposeNow(SHUTDOWN));
      door().closeAll(GRACE);
    } finally {
      try {
        service.monitor().close();
        service.numbers().close();
      } finally {
        loops.disposeLater(Duration.ZERO, SHUTDOWN).block();
      }
    }
  }

  Door door() {
    return service.door();
  }

  private void arrive(Channel channel) {
    if (!door().arrive(channel)) {
      service.monitor().refused(Door.address(channel), Refusal.CONNECTIONS, door().refusal());
    }
  }

  private void arriveByHttp(Channel channel) {
    arrive(channel);
    if (channel.isOpen()) {
      Turns turns =
          new Turns(
              Door.backlog(channel),
              service.limits().patience(),
              fault -> service.monitor().failed(Door.address(channel), fault));
      channel
          .pipeline()
          .addAfter(NettyPipeline.HttpCodec, "commonHeaders", new CommonHeaders())
          .addAfter("commonHeaders", "turns", turns);
    }
  }

  private int bind(ServerTransport<?, ?> server, String host, int port) {
    InetSocketAddress address = new InetSocketAddress(resolve(host), port);
    try {
      DisposableServer bound =
          server
              .runOn(loops, false)
              .option(ChannelOption.SO_BACKLOG, 1024)
              .childOption(ChannelOption.ALLOCATOR, Buffers.allocator())
              .bindAddress(() -> address)
              .bindNow();
      ports.add(bound);
      return bound.port();
    } catch (ChannelBindException e) {
      // Reactor Netty drops the cause when the address is in use.
      String why = e.getCause() == null ? "it is in use, or not ours" : e.getCause().getMessage();
      throw cannotListen(host + " port " + port + ": " + why, e);
    }
  }

  private static InetAddress resolve(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw cannotListen(host + ": unknown host", e);
    }
  }

  private static UncheckedIOException cannotListen(String whereAndWhy, Throwable cause) {
    String message = "cannot listen on " + whereAndWhy;
    return new UncheckedIOException(message, new IOException(message, cause));
  }
}
