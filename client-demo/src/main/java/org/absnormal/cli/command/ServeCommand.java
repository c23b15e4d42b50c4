package org.absnormal.cli.command;

import java.io.PrintWriter;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.absnormal.NumberName;
import org.absnormal.cli.argument.Count;
import org.absnormal.cli.terminal.CommandException;
import org.absnormal.cli.terminal.Console;
import org.absnormal.transport.NumberServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Runs a server until the process is told to stop. No field or signature here names a class of the
 * transport, since picocli reflects on them for every command and would load Netty.
 */
@Command(
    name = "serve",
    description = "Serve both numbers over RSocket and HTTP, with a page for exploring them.",
    footer = {
      "  absnormal serve",
      "  absnormal serve --store bits --balanced-store balanced-bits --max-bits 10M",
      "  absnormal serve --store bits --read-only --port 0 --http-port 8001",
      "  absnormal serve --host 0.0.0.0 --tls-cert cert.pem --tls-key key.pem"
    })
public final class ServeCommand implements Runnable {
  private final Console console;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The address to listen on (default: ${DEFAULT-VALUE}, this machine only).")
  private String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "For RSocket over TCP; 0 takes a free one (default: ${DEFAULT-VALUE}).")
  private int port = 7878;

  @Option(
      names = "--http-port",
      paramLabel = "PORT",
      description = "For HTTP, the page, and RSocket over WebSocket (default: ${DEFAULT-VALUE}).")
  private int httpPort = 7879;

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Keep the bits of lz in this directory, and start from those it holds.")
  private @Nullable Path store;

  @Option(
      names = "--balanced-store",
      paramLabel = "DIR",
      description = "The same for the balanced number, in a directory of its own.")
  private @Nullable Path balancedStore;

  @Option(
      names = "--read-only",
      description = "Serve what the stores hold, with no lock and no write, as replicas can.")
  private boolean readOnly;

  @Option(
      names = "--max-bits",
      paramLabel = "N",
      converter = Count.class,
      description = "Compute no bit beyond this many (default: what fits the heap).")
  private @Nullable Long maxBits;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Use TLS on both ports, with this PEM certificate and its chain.")
  private @Nullable Path certificates;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "The certificate's unencrypted key in PEM: PKCS #8, PKCS #1 or SEC1.")
  private @Nullable Path key;

  /** Creates the command for a run on these streams. */
  public ServeCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    if ((certificates == null) != (key == null)) {
      throw CommandException.usage("--tls-cert and --tls-key go together");
    }
    if (readOnly && store == null && balancedStore == null) {
      throw CommandException.usage("--read-only needs --store or --balanced-store");
    }
    if (port != 0 && port == httpPort) {
      throw CommandException.usage("--port and --http-port must differ");
    }
    new Serving().run();
  }

  /** Loaded only when this command runs. */
  private final class Serving {
    void run() {
      try (NumberServer server = start()) {
        Runtime.getRuntime().addShutdownHook(new Thread(server::close, "absnormal-stop"));
        PrintWriter out = console.out();
        out.printf(
            "RSocket    %s%nWebSocket  %s%nExplorer   %s%n",
            server.tcpUri(), server.webSocketUri(), server.httpUri());
        server.onClose().block();
      }
    }

    private void log(Level level, String line) {
      console
          .err()
          .println(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + level + " " + line);
    }

    private NumberServer start() {
      try {
        NumberServer.Builder server = NumberServer.builder().host(host).port(port).log(this::log);
        if (store != null) {
          server.store(store);
        }
        if (balancedStore != null) {
          server.store(NumberName.BALANCED, balancedStore);
        }
        if (readOnly) {
          server.readOnly();
        }
        if (maxBits != null) {
          server.maxBits(maxBits);
        }
        if (certificates != null && key != null) {
          server.tls(certificates, key);
        }
        return server.httpPort(httpPort).start();
      } catch (IllegalArgumentException e) {
        throw CommandException.usage(String.valueOf(e.getMessage()));
      }
    }
  }
}
