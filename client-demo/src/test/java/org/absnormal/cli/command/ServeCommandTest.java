package org.absnormal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.cli.Run;
import org.absnormal.transport.NumberServer;
import org.absnormal.transport.RemoteNumber;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServeCommandTest {
  private final List<Process> processes = new ArrayList<>();

  @TempDir private Path store;

  @AfterEach
  void killServers() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }

  @Test
  void serve_killedInMidStreamAndRestarted_leavesTheOutputIdentical() throws Exception {
    URI address = serve(0);
    List<Digits> runs = new ArrayList<>();
    try (RemoteNumber remote = RemoteNumber.connect(address);
        Generator local = Generator.create()) {
      for (Digits run : remote.runs(10, 0, 40_000, 100).toIterable(16)) {
        runs.add(run);
        if (runs.size() == 150) {
          killServers();
          serve(address.getPort());
        }
      }
      Flux<Digits> expected = local.runs(10, 0, 40_000, 100);
      assertThat(runs).isEqualTo(expected.collectList().block());
    }
  }

  @Test
  void serve_sigterm_endsItsLogAndKeepsTheBits() throws Exception {
    try (RemoteNumber remote = RemoteNumber.connect(serve(0))) {
      remote.runs(2, 0, 5000, 5000).blockLast(Duration.ofMinutes(2));
      Process server = processes.get(0);
      server.toHandle().destroy();
      assertThat(new String(server.getErrorStream().readAllBytes(), UTF_8))
          .matches(
              "\\S+Z INFO started on tcp:.*\\R.* lz: .*\\R.* balanced: .*\\R.* INFO stopped\\R");
      assertThat(server.waitFor()).isEqualTo(128 + 15);
    }
    try (Generator stored = Generator.builder().store(store).build()) {
      assertThat(stored.bitsComputed()).isGreaterThanOrEqualTo(5000);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--port 65536, a port must be from 0 to 65535",
    "--port 9 --http-port 9, must differ",
    "--port 0 --read-only, needs --store",
    "--port 0 --store a --balanced-store a, store of its own",
    "--port 0 --max-bits 0, at least 1",
    "--port 0 --max-bits 1e15, raise the heap",
    "--port 0 --host a/b, no host name",
    "--port 0 --tls-cert cert.pem, go together",
    "--port 0 --tls-cert none.pem --tls-key none.pem, cannot read the TLS certificate none.pem"
  })
  void serve_badOption_failsInOneLine(String options, String cause) {
    Run run = Run.of((Object[]) ("serve " + options).split(" "));
    assertThat(run.failed()).contains(cause);
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void serve_portInUse_failsInOneLine() {
    try (NumberServer other = NumberServer.builder().port(0).httpPort(0).start()) {
      int port = other.tcpUri().getPort();
      assertThat(Run.of("serve", "--port", port, "--http-port", 0).failed())
          .contains("cannot listen on 127.0.0.1 port " + port);
    }
  }

  @Test
  void otherCommands_loadNoNetty() throws Exception {
    Process digits = Run.process(List.of("-Xlog:class+load"), "digits", "--count", 5).start();
    processes.add(digits);
    assertThat(new String(digits.getInputStream().readAllBytes(), UTF_8))
        .contains("org.absnormal.Generator")
        .doesNotContain(" io.netty.", " io.rsocket.", " io.micrometer.", "absnormal.transport.");
  }

  @Test
  void connect_putsNoNoiseOnStandardError() throws Exception {
    Process digits =
        Run.process(List.of("-Xlog:class+load"), "digits", "--count", 5, "--connect", serve(0))
            .start();
    processes.add(digits);
    // From JDK 24 on, these queues draw a warning.
    assertThat(new String(digits.getInputStream().readAllBytes(), UTF_8))
        .contains("10144")
        .doesNotContain(" io.rsocket.internal.jctools.");
    assertThat(digits.getErrorStream()).isEmpty();
  }

  /** Starts the command, and returns the first of the addresses that it prints. */
  private URI serve(int port) throws IOException {
    Process process =
        Run.process(
                List.of("-Xmx256m"), "serve", "--port", port, "--http-port", 0, "--store", store)
            .start();
    processes.add(process);
    BufferedReader out = process.inputReader();
    String first = out.readLine();
    assertThat(first).matches("RSocket +tcp://127.0.0.1:\\d+");
    assertThat(out.readLine()).matches("WebSocket +ws://127.0.0.1:\\d+/rsocket");
    assertThat(out.readLine()).matches("Explorer +http://127.0.0.1:\\d+/");
    return URI.create(first.substring(first.indexOf("tcp:")));
  }
}
