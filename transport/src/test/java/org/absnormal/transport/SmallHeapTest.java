package org.absnormal.transport;

import static org.absnormal.transport.testing.Fixtures.DECIMALS;
import static org.absnormal.transport.testing.Fixtures.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.RawClient;
import org.absnormal.transport.testing.ServerProcess;
import org.absnormal.transport.testing.StockClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real server with -Xmx256m, which exits if it runs out, among clients that misbehave. */
class SmallHeapTest {
  private static final String LARGE = "{'base':2,'chunk':32768,'count':3e5}";

  private final List<RawClient> stalled = new ArrayList<>();

  @AfterEach
  void disconnect() throws IOException {
    for (RawClient client : stalled) {
      client.close();
    }
  }

  @Test
  void stalledAndChurningClients_leaveMemoryFlat_andOthersAreServed() throws IOException {
    try (ServerProcess server =
            new ServerProcess("-Xmx256m", "-XX:+ExitOnOutOfMemoryError", "-Dparanoid=true");
        RemoteNumber remote = RemoteNumber.connect(server.uri());
        Generator local = Generator.create()) {
      Digits expected = join(2, local.runs(2, 0, 300_000, 300_000));
      assertThat(join(2, remote.runs(2, 0, 300_000, 8192))).isEqualTo(expected);
      long idle = server.memory();

      // Unchecked, each of these would queue its 100 streams of 300 kB or more.
      for (int i = 0; i < 12; i++) {
        RawClient client = new RawClient(server.uri());
        stalled.add(client);
        for (int stream = 0; stream < 100; stream++) {
          client.requestAll("digits", i == 0 ? "{'base':2,'chunk':1,'count':3e5}" : LARGE);
        }
      }
      for (int round = 0; round < 3; round++) {
        churn(server.uri());
        assertThat(join(2, remote.runs(2, 0, 300_000, 8192))).isEqualTo(expected);
        assertThat(join(10, remote.runs(10, 0, 20, 20))).hasToString(DECIMALS);
        assertThat(server.memory() - idle).isLessThan(64 << 20);
      }
      disconnect();
      assertThat(server.leaks()).isZero();
    }
  }

  /** Making 10^7 bits would take long, and what is served depends only on their number. */
  @Test
  void storeTooLongToConvertInTheHeap_servesAllThatInfoAdvertises(@TempDir Path store)
      throws IOException {
    Fixtures.randomStore(store, 10_000_000);
    try (ServerProcess server =
            new ServerProcess("-Xmx64m", "-XX:+ExitOnOutOfMemoryError", "-Dstore=" + store);
        StockClient client = StockClient.connect(server.uri())) {
      assertThat(client.limit("maxBitsUnconverted")).isEqualTo(10_000_000);
      assertThat(client.texts("digits", "{'base':16,'from':2499990,'count':10}")).hasSize(1);
      long decimals = (long) (client.limit("maxBits") * Math.log10(2));
      assertThat(decimals).isGreaterThan(1_000_000);
      assertThat(client.texts("digits", "{'from':" + (decimals - 20) + ",'count':10}")).hasSize(1);
      assertThatThrownBy(() -> client.texts("digits", "{'from':" + (decimals + 1) + "}"))
          .hasMessageContaining("beyond the server's limit of " + client.limit("maxBits"));
    }
  }

  private void churn(URI server) throws IOException {
    RawClient client = new RawClient(server);
    stalled.add(client);
    for (int i = 0; i < 300; i++) {
      client.requestAll("digits", LARGE);
      client.cancel();
    }
  }
}
