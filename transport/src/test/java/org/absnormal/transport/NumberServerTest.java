package org.absnormal.transport;

import static org.absnormal.transport.testing.Fixtures.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.absnormal.Digits;
import org.absnormal.StoreException;
import org.absnormal.transport.testing.Certificate;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.StockClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NumberServerTest {
  @TempDir private Path directory;

  @Test
  void store_afterARestart_servesItsBits_evenBeyondMaxBits() {
    Digits before;
    try (NumberServer server = Fixtures.server().store(directory).start();
        RemoteNumber remote = RemoteNumber.connect(server.tcpUri())) {
      before = join(2, remote.runs(2, 0, 30_000, 1000));
      assertThatThrownBy(() -> Fixtures.server().store(directory).start())
          .isInstanceOf(StoreException.class);
    }
    try (NumberServer server = Fixtures.server().store(directory).maxBits(100).start();
        StockClient client = StockClient.connect(server.tcpUri());
        RemoteNumber remote = RemoteNumber.connect(server.tcpUri())) {
      assertThat(client.bitsComputed()).isGreaterThanOrEqualTo(30_000);
      assertThat(client.limit("maxBits")).isEqualTo(client.bitsComputed());
      assertThat(join(2, remote.runs(2, 1000, 29_000, 1000))).isEqualTo(before.slice(1000, 30_000));
    }
  }

  @Test
  void start_portInUse_saysSo_andHoldsNothing() {
    try (NumberServer first = Fixtures.server().start()) {
      int port = first.httpUri().getPort();
      assertThatThrownBy(() -> Fixtures.server().store(directory).httpPort(port).start())
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContainingAll("cannot listen on 127.0.0.1 port " + port, "in use");
      Fixtures.server().store(directory).start().close();
    }
  }

  @Test
  void start_moreBitsThanTheHeapHolds_isRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fixtures.server().heap(256 << 20).maxBits(1_000_000_000).start())
        .withMessageContainingAll("256 MB", "1,000,000,000", "-Xmx");
  }

  @Test
  void start_tlsFilesThatWillNotDo_areNamed() throws Exception {
    Certificate one = Certificate.create(directory, "127.0.0.1");
    Certificate other = Certificate.create(directory, "127.0.0.1");
    Map.of(
            "cannot read the TLS key", new Certificate(one.file(), directory.resolve("none")),
            "holds no certificate", new Certificate(one.key(), one.key()),
            "holds no unencrypted PKCS #8 key", new Certificate(one.file(), one.file()),
            "is not the key of", new Certificate(one.file(), other.key()))
        .forEach(
            (cause, files) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> Fixtures.server().tls(files.file(), files.key()).start())
                    .withMessageContaining(cause));
  }

  @Test
  void close_twice_completesOnClose() {
    NumberServer server = Fixtures.server().start();
    CompletableFuture<Void> closed = server.onClose().toFuture();
    assertThat(closed).isNotDone();
    server.close();
    server.close();
    assertThat(closed).isCompleted();
  }
}
