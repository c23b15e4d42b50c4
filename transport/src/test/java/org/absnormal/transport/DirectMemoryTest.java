package org.absnormal.transport;

import static org.absnormal.transport.testing.Await.TIMEOUT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.absnormal.transport.testing.Await;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.ServerProcess;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Real processes that run out of direct memory, in which Netty reads and writes. */
class DirectMemoryTest {
  private static final String SCARCE = "-XX:MaxDirectMemorySize=1m";
  private static final String POOLED = "-Dio.netty.allocator.type=adaptive";
  private static final int BITS = 4_000_000;

  @TempDir private static Path store;

  @BeforeAll
  static void fillStore() {
    Fixtures.randomStore(store, BITS);
  }

  @Test
  void server_thatRunsOut_endsEveryStream_andLogsWhy() throws IOException {
    try (ServerProcess server = new ServerProcess(SCARCE, POOLED, "-Dstore=" + store)) {
      for (int chunk : new int[] {262_144, 100_000}) {
        assertThat(read(server.uri(), chunk)).contains("the server failed: internal error");
      }
      Await.until("it is logged", () -> server.log().contains("MemoryError"));
    }
  }

  @Test
  void server_withLittle_doesWithoutAPool() throws IOException {
    try (ServerProcess server = new ServerProcess(SCARCE, "-Dstore=" + store)) {
      assertThat(read(server.uri(), 262_144)).isEqualTo("complete");
      Await.until(
          "no ticket is held",
          () -> Fixtures.metric(server.httpUri(), "memory_clients_bytes") == 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tcp", "ws"})
  void client_thatRunsOut_endsItsStreams(String scheme) throws Exception {
    try (NumberServer server = Fixtures.server().store(store).readOnly().start()) {
      URI uri = scheme.equals("ws") ? server.webSocketUri() : server.tcpUri();
      Process client =
          new ProcessBuilder(Fixtures.java(DirectMemoryTest.class, SCARCE, POOLED, "-Duri=" + uri))
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        assertThat(client.onExit()).succeedsWithin(TIMEOUT);
        assertThat(client.inputReader().readLine())
            .containsSubsequence("the client failed: ", "MemoryError");
      } finally {
        client.destroyForcibly();
      }
    }
  }

  public static void main(String[] args) {
    System.out.println(read(URI.create(System.getProperty("uri")), 262_144));
  }

  /**
   * Waits for every stream to end, and returns the first failure, or "complete". Each failure is
   * caught apart, since flatMap wraps those that come at once in an error of its own.
   */
  private static String read(URI server, int chunk) {
    try (RemoteNumber remote = RemoteNumber.connect(server)) {
      return Flux.range(0, 4)
          .map(i -> remote.runs(2, 0, Math.min(BITS, 1000L * chunk), chunk))
          .flatMap(
              runs -> runs.then(Mono.<String>empty()).onErrorResume(e -> Mono.just(e.toString())))
          .reduce((first, later) -> first)
          .defaultIfEmpty("complete")
          .block(TIMEOUT);
    }
  }
}
