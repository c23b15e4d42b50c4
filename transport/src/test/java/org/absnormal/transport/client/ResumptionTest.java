package org.absnormal.transport.client;

import static org.absnormal.NormalNumber.ENDLESS;
import static org.absnormal.transport.testing.Await.TIMEOUT;
import static org.absnormal.transport.testing.Fixtures.join;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.NormalNumber;
import org.absnormal.NumberName;
import org.absnormal.transport.NumberServer;
import org.absnormal.transport.RemoteNumber;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.NoLeaks;
import org.absnormal.transport.wire.Subject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

@ExtendWith(NoLeaks.class)
class ResumptionTest {
  private static final Duration SOON = Duration.ofMillis(20);

  private final Generator local = Generator.create();
  private NumberServer server = Fixtures.server().start();

  @AfterEach
  void stop() {
    server.close();
    local.close();
  }

  static Stream<Function<NormalNumber, Flux<?>>> streams() {
    return Stream.of(
        number -> number.runs(2, 5, 9001, 1000),
        number -> number.runs(10, 5, 9001, 1000),
        number -> number.capital(9001, 1000, Set.of()));
  }

  @ParameterizedTest
  @MethodSource("streams")
  void stream_serverRestarted_hasNoGapAndNoRepeat(Function<NormalNumber, Flux<?>> stream) {
    List<?> expected = stream.apply(local).collectList().block(TIMEOUT);
    for (URI uri : List.of(server.tcpUri(), server.webSocketUri())) {
      try (RemoteNumber remote = RemoteNumber.builder(uri).backOff(SOON, SOON, TIMEOUT).build()) {
        StepVerifier.<Object>create(stream.apply(remote), 3)
            .expectNextSequence(expected.subList(0, 3))
            .then(server::close)
            .thenRequest(4)
            .then(this::restart)
            .expectNextSequence(expected.subList(3, 7))
            .then(this::restart)
            .thenRequest(Long.MAX_VALUE)
            .expectNextSequence(expected.subList(7, 10))
            .expectComplete()
            .verify(TIMEOUT);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {69, 70, 71})
  void stream_pastTheDemandOneRequestCanCarry_isReopened(int count) {
    Connector connector = new Connector(Address.parse(server.tcpUri().toString()), null);
    Streams streams =
        new Streams(
            connector,
            new Streams.Settings(new Subject(NumberName.LZ, Digits.of(2)), BackOff.DEFAULT, 7));
    assertThat(join(2, streams.runs(2, 0, count, 1).limitRate(3)))
        .isEqualTo(join(2, local.runs(2, 0, count, count)));
    connector.close();
  }

  @Test
  void stream_serverStaysAway_givesUp() {
    try (RemoteNumber remote =
        RemoteNumber.builder(server.tcpUri()).backOff(SOON, SOON, SOON.multipliedBy(10)).build()) {
      StepVerifier.create(remote.runs(2, 0, ENDLESS, 8), 1)
          .expectNextCount(1)
          .then(server::close)
          .thenRequest(1)
          .expectErrorSatisfies(
              error ->
                  assertThat(error)
                      .isInstanceOf(UncheckedIOException.class)
                      .hasMessageStartingWith("gave up on " + server.tcpUri()))
          .verify(TIMEOUT);
    }
  }

  @Test
  void close_duringTheBackOff_failsTheStreamAtOnce() {
    Duration day = Duration.ofDays(1);
    RemoteNumber remote = RemoteNumber.builder(server.tcpUri()).backOff(day, day, day).build();
    StepVerifier.create(remote.runs(2, 0, ENDLESS, 8), 1)
        .expectNextCount(1)
        .then(server::close)
        .expectNoEvent(Duration.ofMillis(100))
        .then(remote::close)
        .expectError(IllegalStateException.class)
        .verify(TIMEOUT);
  }

  @Test
  void backOff_doublesToTheLongest_andIsShortForAServerNeverReached() {
    BackOff backOff = BackOff.DEFAULT;
    assertThat(backOff.delay(0).toMillis()).isBetween(50L, 100L);
    assertThat(backOff.delay(3).toMillis()).isBetween(400L, 800L);
    assertThat(backOff.delay(5000).toMillis()).isBetween(2500L, 5000L);
    assertThat(backOff.givesUp(Duration.ofSeconds(4), false)).isTrue();
    assertThat(backOff.givesUp(Duration.ofSeconds(4), true)).isFalse();
  }

  private void restart() {
    server.close();
    server =
        Fixtures.server()
            .port(server.tcpUri().getPort())
            .httpPort(server.httpUri().getPort())
            .start();
  }
}
