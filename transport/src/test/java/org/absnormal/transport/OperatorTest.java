package org.absnormal.transport;

import static org.absnormal.transport.testing.Await.TIMEOUT;
import static org.absnormal.transport.testing.Fixtures.DECIMALS;
import static org.absnormal.transport.testing.Fixtures.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.absnormal.transport.testing.Await;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.RawHttp;
import org.absnormal.transport.testing.StockClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import reactor.test.StepVerifier;

/** The log, the metrics and the stop. */
class OperatorTest {
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final NumberServer server =
      Fixtures.server()
          .maxBits(1_000_000)
          .log((level, line) -> log.add(level + " " + line))
          .start();
  private final URI http = server.httpUri();

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void log_hasTheStartTheRefusalsAndTheStop_withClientsTextEscaped() {
    RawHttp.get(http, "/v1/digits?count=20");
    RawHttp.get(http, "/v1/digits?base=%0aERROR%1b[2J%e2%80%ae%5c");
    try (StockClient client = StockClient.connect(server.tcpUri())) {
      assertThatThrownBy(() -> client.texts("a\r\nb", "")).hasMessageContaining("unknown route");
    }
    server.close();
    assertThat(log).hasSize(6).allMatch(line -> line.matches("INFO [ -~]+"));
    assertThat(log.get(0)).contains("started on " + server.tcpUri() + " and " + http);
    assertThat(log.get(1)).endsWith("lz: 0 bits known, limit 1,000,000, no store");
    assertThat(log.get(3))
        .contains("refused 127.0.0.1:", "(invalid)")
        .endsWith("'\\u000aERROR\\u001b[2J\\u202e\\\\'");
    assertThat(log.get(4)).contains("unknown route 'a\\u000d\\u000ab'");
    assertThat(log.get(5)).isEqualTo("INFO stopped");
  }

  @Test
  void log_thatNobodyReads_holdsNobodyUp_andSaysWhatItLeftOut() throws IOException {
    CompletableFuture<Void> reading = new CompletableFuture<>();
    List<String> lines = new CopyOnWriteArrayList<>();
    try (NumberServer stalled =
            Fixtures.server()
                .log((level, line) -> lines.add(reading.thenApply(v -> line).join()))
                .start();
        RawHttp client = new RawHttp(stalled.httpUri())) {
      for (int i = 0; i < 400; i++) {
        assertThat(client.send(RawHttp.request("/nothing")).reply().status()).isEqualTo(404);
      }
      assertThat(metric(stalled.httpUri(), "refusals_total{cause=\"invalid\"}")).isEqualTo(400);
      reading.complete(null);
      Await.until("it tells", () -> lines.stream().anyMatch(line -> line.contains("left out")));
    }
  }

  @Test
  void metrics_followTheServer() {
    assertThat(RawHttp.get(http, "/v1/digits?count=20").body()).startsWith(DECIMALS);
    RawHttp.get(http, "/v1/digits?count=1e9");
    try (StockClient client = StockClient.connect(server.tcpUri())) {
      StepVerifier.create(client.stream("bits", "{'number':'balanced','chunk':64}"), 2)
          .expectNextCount(2)
          .then(() -> Await.until("one is open", () -> metric(http, "streams_open") == 1))
          .then(() -> assertThat(metric(http, "memory_clients_bytes")).isPositive())
          .thenCancel()
          .verify(TIMEOUT);
      Await.until("none is open", () -> metric(http, "streams_open") == 0);
    }
    assertThat(metric(http, "digits_served_total{number=\"lz\"}")).isEqualTo(20);
    assertThat(metric(http, "digits_served_total{number=\"balanced\"}")).isEqualTo(128);
    assertThat(metric(http, "bits_computed{number=\"lz\"}")).isBetween(66.0, 9000.0);
    assertThat(metric(http, "refusals_total{cause=\"limit\"}")).isEqualTo(1);
    assertThat(metric(http, "refusals_total{cause=\"memory\"}")).isZero();
    assertThat(metric(http, "memory_used_bytes")).isBetween(1e6, metric(http, "memory_max_bytes"));
    RawHttp.Reply scrape = RawHttp.get(http, "/metrics");
    assertThat(scrape.headers().get("content-type")).startsWith("text/plain; version=0.0.4");
    assertThat(scrape.body().lines()).allMatch(l -> l.matches("(# (HELP|TYPE) )?absnormal_.*"));
  }

  @Test
  void close_letsAReplyInFlightFinish_andDropsAnIdleConnection() throws IOException {
    String page = "/v1/digits?base=2&count=1000000";
    String expected = RawHttp.get(http, page).body();
    try (RawHttp reader = new RawHttp(http);
        RawHttp idle = new RawHttp(http)) {
      idle.send(RawHttp.request("/health")).reply();
      // More than the kernel holds for a client that does not read.
      reader.send(RawHttp.request(page).repeat(8));
      assertThat(reader.reply().body()).isEqualTo(expected);
      CompletableFuture<Void> closed = CompletableFuture.runAsync(server::close);
      assertThat(idle.rest()).isEmpty();
      for (int i = 1; i < 8; i++) {
        assertThat(reader.reply().body()).isEqualTo(expected);
      }
      assertThat(reader.rest()).isEmpty();
      closed.join();
    }
  }

  @Test
  void close_doesNotWaitForEverForAClientThatStalls() throws IOException {
    try (RawHttp stalled = new RawHttp(http)) {
      stalled.send(RawHttp.request("/v1/digits?base=2&count=100000").repeat(100)).head();
      assertThat(CompletableFuture.runAsync(server::close)).succeedsWithin(TIMEOUT);
    }
  }
}
