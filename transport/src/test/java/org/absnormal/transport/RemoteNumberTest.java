package org.absnormal.transport;

import static org.absnormal.NormalNumber.ENDLESS;
import static org.absnormal.transport.testing.Await.TIMEOUT;
import static org.absnormal.transport.testing.Fixtures.DECIMALS;
import static org.absnormal.transport.testing.Fixtures.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.LimitException;
import org.absnormal.NormalNumber;
import org.absnormal.transport.testing.Certificate;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.NoLeaks;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** The contract of a number, over every kind of socket. */
@ExtendWith(NoLeaks.class)
class RemoteNumberTest {
  private static final int MAX_BITS = 600_003;

  private static NumberServer plain;
  private static NumberServer secure;
  private static Certificate certificate;
  private static Generator local;

  @BeforeAll
  static void start(@TempDir Path directory) throws Exception {
    certificate = Certificate.create(directory, "127.0.0.1");
    plain = Fixtures.server().maxBits(MAX_BITS).start();
    secure = Fixtures.server().tls(certificate.file(), certificate.key()).start();
    local = Generator.builder().maxBits(MAX_BITS).keepWarm().build();
  }

  @AfterAll
  static void stop() {
    plain.close();
    secure.close();
    local.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tcp", "ws", "tls", "wss"})
  void streams_equalTheLocalOnes(String scheme) {
    try (RemoteNumber remote = builder(scheme).build()) {
      assertThat(join(10, remote.runs(10, 0, 20, 7))).hasToString(DECIMALS);
      assertSame(remote, number -> number.runs(2, 3, 50_001, 4099));
      assertSame(remote, number -> number.runs(2, 0, 0, 8));
      assertSame(remote, number -> number.runs(36, 100, 2000, 300));
      assertSame(remote, number -> number.runs(37, 1, 10, 3));
      assertSame(remote, number -> number.runs(65_536, 5, 4500, 4096));
      assertSame(remote, number -> number.bits().take(100));
      assertSame(remote, number -> number.digits(7, 1000).take(1000));
      assertSame(remote, number -> number.capital(5000, 2048, Set.of()));
      assertSame(remote, number -> number.capital(100, 50, Set.of(3, 1000)));
      assertSame(remote, number -> number.capital(0, 50, Set.of(3)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 600000, 262145", // 5 frames divide each run.
    "2, 600000, 262147", // A prime.
    "2, 600000, 2147483647",
    "10, 70000, 32771",
    "1000, 9000, 4099"
  })
  void runs_longerThanAFrame_arePutTogether(int base, long count, int chunk) {
    try (RemoteNumber remote = builder("tcp").build()) {
      assertSame(remote, number -> number.runs(base, 1, count, chunk));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 599000, 400", "2, 0, 262147", "8, 199990, 4", "10, 180600, 8", "2, 600003, 1"})
  void runs_atTheLimit_endAsTheLocalOnesDo(int base, long from, int chunk) {
    try (RemoteNumber remote = builder("tcp").build()) {
      List<Digits> certain =
          local.runs(base, from, ENDLESS, chunk).onErrorComplete().collectList().block(TIMEOUT);
      StepVerifier.create(remote.runs(base, from, ENDLESS, chunk))
          .expectNextSequence(certain)
          .expectErrorSatisfies(
              e -> assertThat(e).isInstanceOf(LimitException.class).hasMessageContaining("limit"))
          .verify(TIMEOUT);
    }
  }

  @Test
  void prefix_isContinuedAsLocally() {
    Digits birthday = Digits.parse(10, "19120623");
    try (RemoteNumber remote = builder("ws").prefix(birthday).build();
        Generator continued = Generator.continuing(birthday)) {
      assertThat(join(10, remote.runs(10, 0, 500, 64)))
          .isEqualTo(join(10, continued.runs(10, 0, 500, 64)))
          .asString()
          .startsWith("19120623");
      assertThat(remote.capital(300, 300, Set.of()).blockLast(TIMEOUT))
          .isEqualTo(continued.capital(300, 300, Set.of()).blockLast(TIMEOUT));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {131_073, 1_000_000})
  void prefix_tooLong_isRefused(int bits) {
    try (RemoteNumber remote = builder("tcp").prefix(Digits.of(2, new int[bits])).build()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> remote.bits().blockFirst(TIMEOUT))
          .withMessageContainingAll("prefix", "too long");
    }
  }

  @Test
  void subscriber_thatBlocks_holdsNobodyUp() {
    CompletableFuture<Void> blocked = new CompletableFuture<>();
    CompletableFuture<Void> released = new CompletableFuture<>();
    try (RemoteNumber remote = builder("tcp").build()) {
      CompletableFuture<Digits> slow =
          Mono.fromDirect(remote.runs(2, 0, 64, 64))
              .doOnNext(run -> blocked.complete(null))
              .doOnNext(run -> released.join())
              .toFuture();
      blocked.join();
      assertThat(join(10, remote.runs(10, 0, 20, 1))).hasToString(DECIMALS);
      released.complete(null);
      assertThat(slow.join()).isEqualTo(join(2, local.runs(2, 0, 64, 64)));
    }
  }

  @Test
  void subscribers_aThousandAtDifferentOffsets_allGetTheirBits() {
    Digits all = join(2, local.runs(2, 0, 100_000, 100_000));
    try (RemoteNumber remote = builder("tcp").build()) {
      Flux<Boolean> right =
          Flux.range(0, 1000)
              .flatMap(
                  i ->
                      remote
                          .runs(2, 97L * i, 1000, 400)
                          .collectList()
                          .map(runs -> Digits.concat(2, runs))
                          .map(all.slice(97 * i, 97 * i + 1000)::equals),
                  1000);
      assertThat(right.collectList().block(TIMEOUT)).hasSize(1000).containsOnly(true);
    }
  }

  @Test
  void close_failsOpenAndLaterStreams() {
    RemoteNumber remote = builder("tcp").build();
    StepVerifier.create(remote.runs(2, 0, ENDLESS, 8), 1)
        .expectNextCount(1)
        .then(remote::close)
        .expectError(IllegalStateException.class)
        .verify(TIMEOUT);
    assertThatThrownBy(() -> remote.bits().blockFirst(TIMEOUT)).hasMessageContaining("closed");
  }

  @Test
  void arguments_outOfRange_throwAtOnce() {
    try (RemoteNumber remote = builder("tcp").build()) {
      List<Runnable> calls =
          List.of(
              () -> remote.runs(1, 0, 1, 1),
              () -> remote.runs(2, -1, 1, 1),
              () -> remote.runs(2, 0, -1, 1),
              () -> remote.runs(2, 0, 1, 0),
              () -> remote.capital(-1, 1, Set.of()),
              () -> remote.capital(1, 0, Set.of()),
              () -> remote.capital(1, 1, Set.of(65_537)),
              () -> builder("tcp").backOff(Duration.ZERO, TIMEOUT, TIMEOUT),
              () -> builder("tcp").trust(certificate.file()).build(),
              () -> builder("tls").trust(certificate.key()).build());
      calls.forEach(call -> assertThatIllegalArgumentException().isThrownBy(call::run));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tls", "wss"})
  void tls_unknownCertificate_isNotTrusted(String scheme) {
    assertFails(RemoteNumber.builder(uri(scheme, secure)), "cannot trust the certificate of");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tls", "wss"})
  void tls_certificateOfAnotherHost_isNotTrusted(String scheme, @TempDir Path directory)
      throws Exception {
    Certificate other = Certificate.create(directory, "127.0.0.2");
    try (NumberServer server = Fixtures.server().tls(other.file(), other.key()).start()) {
      assertFails(RemoteNumber.builder(uri(scheme, server)).trust(other.file()), "127.0.0.1 found");
    }
  }

  @Test
  void connect_wrongKindOfPort_saysSo() {
    String tcp = "127.0.0.1:" + plain.tcpUri().getPort();
    for (String address :
        List.of(
            "tls://" + tcp,
            "ws://" + tcp,
            "tcp://127.0.0.1:" + secure.tcpUri().getPort(),
            "tcp://127.0.0.1:" + plain.httpUri().getPort())) {
      assertFails(RemoteNumber.builder(address), "cannot connect to " + address);
    }
  }

  private static void assertFails(RemoteNumber.Builder builder, String cause) {
    try (RemoteNumber remote = builder.backOff(TIMEOUT, TIMEOUT, Duration.ZERO).build()) {
      assertThatThrownBy(() -> remote.bits().blockFirst(TIMEOUT))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining(cause);
    }
  }

  private static <T> void assertSame(RemoteNumber remote, Function<NormalNumber, Flux<T>> stream) {
    assertThat(stream.apply(remote).collectList().block(TIMEOUT))
        .isEqualTo(stream.apply(local).collectList().block(TIMEOUT));
  }

  private static RemoteNumber.Builder builder(String scheme) {
    return scheme.equals("tls") || scheme.equals("wss")
        ? RemoteNumber.builder(uri(scheme, secure)).trust(certificate.file())
        : RemoteNumber.builder(uri(scheme, plain));
  }

  private static URI uri(String scheme, NumberServer server) {
    return scheme.startsWith("ws") ? server.webSocketUri() : server.tcpUri();
  }
}
