package org.absnormal.transport;

import java.lang.System.Logger.Level;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.absnormal.Generator;
import org.absnormal.NumberName;
import org.absnormal.transport.server.Generators;
import org.absnormal.transport.server.Limits;
import org.absnormal.transport.server.Log;
import org.absnormal.transport.server.Server;
import org.absnormal.transport.tls.Identity;
import org.absnormal.transport.wire.Protocol;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.util.Logger;
import reactor.util.Loggers;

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
  private final Log log;
  private final URI tcpUri;
  private final URI webSocketUri;
  private final URI httpUri;
  private final AtomicBoolean closing = new AtomicBoolean();
  private final Sinks.Empty<Void> closed = Sinks.empty();

  private NumberServer(Server server, Log log, Builder settings, boolean secure) {
    this.log = log;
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

  /**
   * Frees the ports, lets HTTP replies in flight finish for five seconds at most, drops all other
   * connections and closes the stores. Blocks until that is done.
   */
  @Override
  public void close() {
    if (!closing.compareAndSet(false, true)) {
      onClose().block();
      return;
    }
    try {
      server.close();
      log.write(Level.INFO, "stopped");
    } finally {
      log.close();
      closed.tryEmitEmpty().orThrow();
    }
  }

  private static void logToSlf4j(Level level, String line) {
    Logger logger = Loggers.getLogger(NumberServer.class);
    switch (level) {
      case ERROR -> logger.error(line);
      case WARNING -> logger.warn(line);
      default -> logger.info(line);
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
    private boolean readOnly;
    private @Nullable Supplier<Identity> tls;
    private BiConsumer<Level, String> log = NumberServer::logToSlf4j;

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
     * Opens the stores as {@link Generator.Builder#readOnlyStore} does, so that several servers can
     * share them. A number with a store then ends where the store did at the start.
     */
    public Builder readOnly() {
      this.readOnly = true;
      return this;
    }

    /**
     * Sends the log here instead of to SLF4J: the start and the stop, refusals and failures. Each
     * message is one line, with control characters escaped, and comes on the log's own thread.
     */
    public Builder log(BiConsumer<Level, String> log) {
      this.log = Objects.requireNonNull(log);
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
     * @param key a PEM file of its unencrypted key: PKCS #8, PKCS #1 or SEC1
     */
    public Builder tls(Path certificates, Path key) {
      Objects.requireNonNull(certificates);
      Objects.requireNonNull(key);
      this.tls = () -> Identity.read(certificates, key);
      return this;
    }

    /**
     * Starts a server, and blocks until both ports listen. A store that cannot be opened fails as
     * in {@link Generator.Builder#build}.
     *
     * @throws IllegalArgumentException if the bits do not fit the heap, a TLS file will not do, or
     *     it is read-only without a store
     * @throws java.io.UncheckedIOException if a port cannot be had
     */
    public NumberServer start() {
      if (readOnly && stores.isEmpty()) {
        throw new IllegalArgumentException("a read-only server needs a store");
      }
      if (stores.values().stream().map(d -> d.toAbsolutePath().normalize()).distinct().count()
          < stores.size()) {
        throw new IllegalArgumentException("each number needs a store of its own");
      }
      Limits limits = Limits.of(heap, maxBits);
      Identity identity = tls == null ? null : tls.get();
      Generators generators = Generators.open(limits, stores, readOnly);
      Log lines = new Log(log);
      Server server = new Server(generators, identity == null ? null : identity.context(), lines);
      try {
        NumberServer started = new NumberServer(server, lines, this, identity != null);
        logStart(started, generators);
        if (identity != null) {
          identity.warnings().forEach(warning -> lines.write(Level.WARNING, warning));
        }
        return started;
      } catch (RuntimeException | Error e) {
        server.close();
        throw e;
      }
    }

    private void logStart(NumberServer server, Generators generators) {
      String addresses = server.tcpUri + " and " + server.httpUri;
      server.log.write(
          Level.INFO, "started on " + addresses + " with a heap of " + (heap >> 20) + " MB");
      generators
          .byName()
          .forEach(
              (name, generator) -> {
                Path store = stores.get(name);
                String kept =
                    store == null ? "no store" : (readOnly ? "read-only store " : "store ") + store;
                server.log.write(
                    Level.INFO,
                    String.format(
                        Locale.ROOT,
                        "%s: %,d bits known, limit %,d, %s",
                        name,
                        generator.bitsComputed(),
                        generators.limits().share(name).maxBits(),
                        kept));
              });
    }

    private static int checkPort(int port) {
      if (port < 0 || port > 65_535) {
        throw new IllegalArgumentException("a port must be from 0 to 65535, not " + port);
      }
      return port;
    }
  }
}
