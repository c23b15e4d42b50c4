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
import java.util.Map;
import org.absnormal.Generator;
import org.absnormal.NumberName;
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

  private final Limits limits;
  private final @Nullable SslContext tls;
  private final Numbers numbers;
  private final Door door;
  private final Acceptor acceptor;
  private final List<DisposableServer> ports = new ArrayList<>();

  /** Not daemons: a program that only starts a server goes on running. */
  private final LoopResources loops =
      LoopResources.create("absnormal-server", Runtime.getRuntime().availableProcessors(), false);

  /** Takes over the generators. Nothing listens yet. */
  public Server(Limits limits, Map<NumberName, Generator> generators, @Nullable SslContext tls) {
    this.limits = limits;
    this.tls = tls;
    this.numbers = new Numbers(limits, generators);
    this.door = new Door(limits);
    this.acceptor = new Acceptor(limits, numbers, door);
  }

  /** Serves RSocket over TCP, and returns the port. Blocks. */
  public int listenTcp(String host, int port) {
    TcpServer server =
        TcpServer.create()
            .doOnChannelInit((observer, channel, address) -> door.arrive(channel))
            .handle((in, out) -> out.withConnection(acceptor::tcp).neverComplete());
    SslContext context = tls;
    return bind(context == null ? server : server.secure(s -> s.sslContext(context)), host, port);
  }

  /** Serves HTTP and RSocket over WebSocket, and returns the port. Blocks. */
  public int listenHttp(String host, int port) {
    HttpServer server =
        HttpServer.create()
            .idleTimeout(limits.patience())
            .httpRequestDecoder(decoder -> decoder.maxInitialLineLength(8192))
            .doOnChannelInit((observer, channel, address) -> arriveByHttp(channel))
            .handle(new HttpRoutes(limits, numbers, door, acceptor)::answer);
    SslContext context = tls;
    return bind(context == null ? server : server.secure(s -> s.sslContext(context)), host, port);
  }

  /** Connections go first, so that clients see a lost connection and not a failed stream. */
  @Override
  public void close() {
    try {
      ports.forEach(port -> port.disposeNow(SHUTDOWN));
      door.closeAll();
    } finally {
      try {
        numbers.close();
      } finally {
        loops.disposeLater(Duration.ZERO, SHUTDOWN).block();
      }
    }
  }

  Door door() {
    return door;
  }

  private void arriveByHttp(Channel channel) {
    channel.pipeline().addAfter(NettyPipeline.HttpCodec, "oneRequest", new OneRequest());
    door.arrive(channel);
  }

  private int bind(ServerTransport<?, ?> server, String host, int port) {
    InetSocketAddress address = new InetSocketAddress(resolve(host), port);
    try {
      DisposableServer bound =
          server
              .runOn(loops, false)
              .option(ChannelOption.SO_BACKLOG, 1024)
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
