package org.absnormal.transport;

import static org.absnormal.NormalNumber.ENDLESS;
import static org.absnormal.NormalNumber.PREFETCH;
import static org.absnormal.transport.testing.Await.TIMEOUT;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.absnormal.transport.testing.Await;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.NoLeaks;
import org.absnormal.transport.testing.StockClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

/** The server computes what its peers' demand needs, and no more. */
@ExtendWith(NoLeaks.class)
class BackpressureTest {
  private final NumberServer server = Fixtures.server().start();
  private final StockClient client = StockClient.connect(server.tcpUri());

  @AfterEach
  void stop() {
    client.close();
    server.close();
  }

  @Test
  void bits_chunkOfOne_yieldsExactlyWhatIsRequested() {
    assertThat(client.bitsComputed()).isZero();
    StepVerifier.create(client.stream("bits", "{'chunk':1}"), 10)
        .expectNextCount(10)
        .expectNoEvent(Duration.ofMillis(200))
        .then(() -> assertStandsStillAt(10))
        .thenRequest(300)
        .expectNextCount(300)
        .expectNoEvent(Duration.ofMillis(200))
        .then(() -> assertStandsStillAt(310))
        .thenCancel()
        .verify(TIMEOUT);
  }

  @ParameterizedTest
  @CsvSource({"2, 20000, 40000", "2, 262147, 524294", "10, 5000, 33219", "16, 32771, 262168"})
  void remoteRuns_twoRequested_computesLittleMore(int base, int chunk, long bits) {
    try (RemoteNumber remote = RemoteNumber.connect(server.webSocketUri())) {
      assertDemandReaches(remote.runs(base, 0, ENDLESS, chunk), bits);
    }
  }

  @Test
  void remoteCapital_twoRequested_computesLittleMore() {
    try (RemoteNumber remote = RemoteNumber.connect(server.tcpUri())) {
      assertDemandReaches(remote.capital(20_000), 40_000);
    }
  }

  @Test
  void remoteBits_twoRequested_computesLittleMore() {
    try (RemoteNumber remote = RemoteNumber.connect(server.tcpUri())) {
      assertDemandReaches(remote.bits(), 2);
    }
  }

  @Test
  void cancel_stopsTheComputation() {
    StepVerifier.create(client.stream("bits", "")).expectNextCount(1).thenCancel().verify(TIMEOUT);
    assertThat(settled()).isLessThan(client.limit("maxBits"));
  }

  private void assertDemandReaches(Flux<?> stream, long bits) {
    StepVerifier.create(stream, 0)
        .then(() -> assertThat(settled()).isZero())
        .thenRequest(2)
        .expectNextCount(2)
        .then(() -> assertStandsStillAt(bits))
        .thenCancel()
        .verify(TIMEOUT);
  }

  private void assertStandsStillAt(long bits) {
    assertThat(settled()).isBetween(bits, bits + PREFETCH);
  }

  private long settled() {
    long[] last = {-1};
    Await.until(
        "bitsComputed stands still",
        () -> {
          long before = client.bitsComputed();
          Await.pause(150);
          last[0] = client.bitsComputed();
          return last[0] == before;
        });
    return last[0];
  }
}
