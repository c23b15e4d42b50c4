package org.absnormal.transport.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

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
