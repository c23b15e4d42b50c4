package org.absnormal.transport.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.absnormal.Digits;
import org.absnormal.NumberName;
import org.absnormal.transport.NumberServer;
import org.absnormal.transport.testing.Await;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.tls.Tls;
import org.absnormal.transport.wire.Subject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressTest {
  @ParameterizedTest
  @CsvSource({
    "tcp://localhost, tcp://localhost:7878",
    "TLS://[::1]:1/, tls://[::1]:1",
    "ws://localhost, ws://localhost:7879/rsocket",
    "wss://localhost:443/, wss://localhost:443/rsocket",
    "ws://localhost:80/a/b, ws://localhost:80/a/b"
  })
  void parse_fillsInTheDefaults(String text, String full) {
    assertThat(Address.parse(text)).hasToString(full);
  }

  @Test
  void connect_failsWithNoPortGiven_saysWhichAProxyNeeds() {
    assertThat(Address.parse("wss://host/path").portAdvice())
        .endsWith("7879 was tried: behind a proxy, give 443, as in wss://host:443/path");
    assertThat(Address.parse("wss://host:7879/path").portAdvice()).isEmpty();
    assertThat(Address.parse("tls://host").portAdvice()).isEmpty();

    // The port of a server that speaks no TLS stands in for the default.
    try (NumberServer plain = Fixtures.server().start()) {
      Address address = new Address("wss", "127.0.0.1", plain.httpUri().getPort(), "/path", false);
      Connector connector = new Connector(address, Tls.forClient(null));
      BackOff never = new BackOff(Await.TIMEOUT, Await.TIMEOUT, Duration.ZERO);
      Streams.Settings settings =
          new Streams.Settings(new Subject(NumberName.LZ, Digits.of(2)), never);
      assertThatThrownBy(
              () -> new Streams(connector, settings).runs(2, 0, 1, 1).blockLast(Await.TIMEOUT))
          .hasMessageStartingWith("cannot connect to " + address)
          .hasMessageEndingWith("give 443, as in wss://127.0.0.1:443/path");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "localhost:7878",
        "http://localhost",
        "tcp://",
        "tcp:localhost",
        "tcp://localhost:65536",
        "tcp://localhost:port",
        "tcp://localhost/path",
        "ws://user@localhost",
        "ws://localhost?query"
      })
  void parse_anythingElse_showsTheForm(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Address.parse(text))
        .withMessageContaining("tcp://HOST:PORT");
  }
}
