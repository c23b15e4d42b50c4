package org.absnormal.transport;

import io.netty.handler.ssl.SslContext;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.absnormal.Generator;
import org.absnormal.NumberName;
import org.absnormal.transport.server.Limits;
import org.absnormal.transport.server.Server;
import org.absnormal.transport.wire.Protocol;
import org.absnormal.transport.wire.Tls;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Serves the numbers over RSocket: on one port over TCP, and on another over WebSocket, beside
 * plain HTTP and the explorer's page. One computation of each serves all subscribers, and runs only
 * on demand.
 *
 * <pre>{@code
 * NumberServer server = NumberServer.builder().store(Path.of("bits")).start();
 * System.out.println(server.tcpUri());
 * }</pre>
 *
 * <p>A server keeps the JVM running until it is closed.
 */
public final class NumberServer implements AutoCloseable {
  private final Server server;
  private final URI tcpUri;
  private final URI webSocketUri;
  private final URI httpUri;
  private final AtomicBoolean closing = new AtomicBoolean();
  private final Sinks.Empty<Void> closed = Sinks.empty();

  private NumberServer(Server server, Builder settings, boolean secure) {
    this.server = server;
    int port = server.listenTcp(settings.host, settings.port);
    int httpPort = server.listenHttp(settings.host, settings.httpPort);
    tcpUri = uri(secure ? "tls" : "tcp", settings.host, port, "");
    webSocketUri = uri(secure ? "wss" : "ws", settings.host, httpPort, Protocol.WEBSOCKET_PATH);
    httpUri = uri(secure ? "https" : "http", settings.host, httpPort, "/");
  }

  /** Returns a builder with the default settings. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the address of RSocket over TCP, such as {@code tcp://127.0.0.1:7878}. */
  public URI tcpUri() {
    return tcpUri;
  }

  /** Returns the address of RSocket over WebSocket, such as {@code ws://127.0.0.1:7879/rsocket}. */
  public URI webSocketUri() {
    return webSocketUri;
  }

  /** Returns the address of the explorer's page, such as {@code http://127.0.0.1:7879/}. */
  public URI httpUri() {
    return httpUri;
  }

  /** Completes when the server has been closed. */
  public Mono<Void> onClose() {
    return closed.asMono();
  }

  /** Drops all connections, closes the store and frees the ports. Blocks until that is done. */
  @Override
  public void close() {
    if (!closing.compareAndSet(false, true)) {
      onClose().block();
      return;
    }
    try {
      server.close();
    } finally {
      closed.tryEmitEmpty().orThrow();
    }
  }

  private static URI uri(String scheme, String host, int port, String path) {
    try {
      URI uri = new URI(scheme, null, host, port, path, null, null);
      if (uri.getPort() != port || uri.getUserInfo() != null) {
        throw new URISyntaxException(host, "it has other parts of a URI");
      }
      return uri;
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException("'" + host + "' is no host name or address", e);
    }
  }

  /** The settings of a server. A value out of range throws {@link IllegalArgumentException}. */
  public static final class Builder {
    private String host = "127.0.0.1";
    private int port = Protocol.TCP_PORT;
    private int httpPort = Protocol.HTTP_PORT;
    private long heap = Runtime.getRuntime().maxMemory();
    private OptionalLong maxBits = OptionalLong.empty();
    private final Map<NumberName, Path> stores = new EnumMap<>(NumberName.class);
    private @Nullable Supplier<SslContext> tls;

    private Builder() {}

    /** Sets the name or address to listen on. The default, 127.0.0.1, admits this machine only. */
    public Builder host(String host) {
      uri("tcp", Objects.requireNonNull(host), 0, "");
      this.host = host;
      return this;
    }

    /** Sets the port of RSocket over TCP: 7878 by default, and any free one if 0. */
    public Builder port(int port) {
      this.port = checkPort(port);
      return this;
    }

    /** Sets the port of HTTP and WebSocket: 7879 by default, and any free one if 0. */
    public Builder httpPort(int port) {
      this.httpPort = checkPort(port);
      return this;
    }

    /** Keeps the bits of {@link NumberName#LZ}, as {@link Generator.Builder#store} does. */
    public Builder store(Path directory) {
      return store(NumberName.LZ, directory);
    }

    /** Keeps a number's bits in a directory of its own. */
    public Builder store(NumberName number, Path directory) {
      stores.put(number, Objects.requireNonNull(directory));
      return this;
    }

    /**
     * Computes no bit beyond this length; stored bits are served all the same. The default is what
     * fits the heap beside the clients. The balanced number ends earlier if its share of the heap
     * holds fewer.
     */
    public Builder maxBits(long bits) {
      if (bits < 1) {
        throw new IllegalArgumentException("the limit on bits must be at least 1, not " + bits);
      }
      this.maxBits = OptionalLong.of(bits);
      return this;
    }

    /** Sets how much of the JVM's heap the server's limits may count on. The default is all. */
    public Builder heap(long bytes) {
      if (bytes > Runtime.getRuntime().maxMemory()) {
        throw new IllegalArgumentException("the JVM's heap is smaller than " + bytes + " bytes");
      }
      this.heap = bytes;
      return this;
    }

    /**
     * Puts both ports behind TLS.
     *
     * @param certificates a PEM file of the server's certificate, followed by its chain
     * @param key a PEM file of its unencrypted PKCS #8 key
     */
    public Builder tls(Path certificates, Path key) {
      Objects.requireNonNull(certificates);
      Objects.requireNonNull(key);
      this.tls = () -> Tls.forServer(certificates, key);
      return this;
    }

    /**
     * Starts a server, and blocks until both ports listen. A store that cannot be opened fails as
     * in {@link Generator.Builder#build}.
     *
     * @throws IllegalArgumentException if the bits do not fit the heap, or a TLS file will not do
     * @throws java.io.UncheckedIOException if a port cannot be had
     */
    public NumberServer start() {
      Limits limits = Limits.of(heap, maxBits);
      SslContext context = tls == null ? null : tls.get();
      Map<NumberName, Generator> generators = new EnumMap<>(NumberName.class);
      for (NumberName name : NumberName.values()) {
        Generator.Builder settings =
            Generator.builder().number(name).maxBits(limits.share(name).maxBits()).keepWarm();
        Path store = stores.get(name);
        if (store != null) {
          settings.store(store);
        }
        try {
          generators.put(name, settings.build());
        } catch (RuntimeException | Error e) {
          generators.values().forEach(Generator::close);
          throw e;
        }
        long stored = Objects.requireNonNull(generators.get(name)).bitsComputed();
        if (stored > limits.share(name).maxBits()) {
          limits = limits.withStored(name, stored);
        }
      }
      Server server = new Server(limits, generators, context);
      try {
        return new NumberServer(server, this, context != null);
      } catch (RuntimeException | Error e) {
        server.close();
        throw e;
      }
    }

    private static int checkPort(int port) {
      if (port < 0 || port > 65_535) {
        throw new IllegalArgumentException("a port must be from 0 to 65535, not " + port);
      }
      return port;
    }
  }
}
