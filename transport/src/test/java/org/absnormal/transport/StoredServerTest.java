package org.absnormal.transport;

import static org.absnormal.transport.testing.Fixtures.DECIMALS;
import static org.absnormal.transport.testing.Fixtures.join;
import static org.absnormal.transport.testing.Fixtures.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.absnormal.Generator;
import org.absnormal.NumberName;
import org.absnormal.StoreException;
import org.absnormal.transport.testing.Await;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.RawHttp;
import org.absnormal.transport.testing.ServerProcess;
import org.absnormal.transport.testing.StockClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server whose store is shared, or fails. */
class StoredServerTest {
  private static final Path PRLIMIT = Path.of("/usr/bin/prlimit");

  @TempDir private Path store;

  @Test
  void readOnly_replicasShareAStore_writeNothing_andEndWhereItDoes() throws IOException {
    long stored;
    try (Generator writer = Generator.builder().store(store).maxBits(20_000).build()) {
      stored = join(2, writer.runs(2, 0, 20_000, 20_000)).length();
    }
    Files.delete(store.resolve("number.lock"));
    Map<Path, String> before = files();
    try (NumberServer one = Fixtures.server().store(store).readOnly().start();
        NumberServer two = Fixtures.server().store(store).readOnly().start()) {
      for (NumberServer replica : List.of(one, two)) {
        URI http = replica.httpUri();
        assertThat(RawHttp.get(http, "/v1/digits?count=20").body()).startsWith(DECIMALS);
        assertThat(RawHttp.get(http, "/v1/info").body()).contains("\"maxBits\":" + stored + ",");
        assertThat(RawHttp.get(http, "/v1/digits?base=2&from=19999&count=1").status())
            .isEqualTo(200);
        assertThat(RawHttp.get(http, "/v1/digits?base=2&from=19999&count=2").status())
            .isEqualTo(400);
        assertThat(RawHttp.get(http, "/v1/digits?number=balanced").status()).isEqualTo(200);
      }
    }
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void start_storesThatWillNotDo_areNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fixtures.server().readOnly().start())
        .withMessageContaining("needs a store");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fixtures.server().store(store).store(NumberName.BALANCED, store).start())
        .withMessageContaining("store of its own");
    assertThatThrownBy(() -> Fixtures.server().store(store.resolve("none")).readOnly().start())
        .isInstanceOf(StoreException.class);
    assertThat(store).isEmptyDirectory();
  }

  @Test
  void fullDisk_isLogged_failsHealth_showsNoPath_andHeals() throws Exception {
    assumeTrue(Files.isExecutable(PRLIMIT), "needs prlimit, to fill the disk for one process");
    try (ServerProcess server = new ServerProcess("-XX:-UsePerfData", "-Dstore=" + store);
        StockClient client = StockClient.connect(server.uri())) {
      URI http = server.httpUri();
      String far = "/v1/digits?from=40000&count=5";
      assertThat(RawHttp.get(http, "/v1/digits?count=20").body()).startsWith(DECIMALS);
      limitFiles(server, "8192");

      RawHttp.Reply failed = RawHttp.get(http, far);
      assertThat(failed.status()).isEqualTo(500);
      assertThat(failed.body()).isEqualTo("the server cannot write its store just now\n");
      assertThatThrownBy(() -> client.texts("bits", "{'from':200000,'count':1}"))
          .hasMessage(failed.body().strip());
      RawHttp.Reply health = RawHttp.get(http, "/health");
      assertThat(health.status()).isEqualTo(503);
      assertThat(health.body()).isEqualTo(failed.body());
      assertThat(metric(http, "store_failing{number=\"lz\"}")).isEqualTo(1);
      assertThat(RawHttp.get(http, "/v1/digits?count=20").body()).startsWith(DECIMALS);

      limitFiles(server, "unlimited");
      Await.until("it heals", () -> RawHttp.get(http, "/health").status() == 200);
      try (Generator local = Generator.create()) {
        assertThat(RawHttp.get(http, far).body())
            .isEqualTo(join(10, local.runs(10, 40_000, 5, 5)) + "\n");
      }
      Await.until("it says so", () -> server.log().contains("the store of lz works again"));
      assertThat(server.log()).containsSubsequence("ERROR the store of lz fails", store.toString());
    }
  }

  private static void limitFiles(ServerProcess server, String bytes) throws Exception {
    Process prlimit =
        new ProcessBuilder(PRLIMIT.toString(), "--pid=" + server.pid(), "--fsize=" + bytes + ":")
            .start();
    assertThat(prlimit.waitFor()).isZero();
  }

  private Map<Path, String> files() throws IOException {
    Map<Path, String> files = new HashMap<>();
    try (Stream<Path> all = Files.walk(store)) {
      for (Path file : all.toList()) {
        files.put(file, Files.size(file) + " " + Files.getLastModifiedTime(file));
      }
    }
    return files;
  }
}
