package org.absnormal.transport;

import static org.absnormal.transport.testing.Await.TIMEOUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.absnormal.Generator;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.NoLeaks;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.http.MediaType;
import org.springframework.http.codec.cbor.JacksonCborDecoder;
import org.springframework.http.codec.cbor.JacksonCborEncoder;
import org.springframework.http.codec.json.JacksonJsonDecoder;
import org.springframework.http.codec.json.JacksonJsonEncoder;
import org.springframework.messaging.rsocket.RSocketRequester;
import org.springframework.messaging.rsocket.RSocketStrategies;

/** A requester with the codecs that Spring Boot gives it: CBOR first, then JSON. */
@ExtendWith(NoLeaks.class)
class SpringTest {
  private static NumberServer server;
  private static RSocketRequester requester;

  record Page(String number, int base, long from, Long count, int chunk) {}

  record Race(long bits, long every, List<Integer> bases) {}

  record Standing(int base, long digits, double log2Capital) {}

  record Standings(long bits, List<Standing> standings) {}

  record Info(String number, long bitsComputed) {}

  @BeforeAll
  static void start() {
    server = Fixtures.server().start();
    RSocketStrategies strategies =
        RSocketStrategies.builder()
            .encoder(new JacksonCborEncoder(), new JacksonJsonEncoder())
            .decoder(new JacksonCborDecoder(), new JacksonJsonDecoder())
            .build();
    requester =
        RSocketRequester.builder()
            .rsocketStrategies(strategies)
            .tcp("127.0.0.1", server.tcpUri().getPort());
  }

  @AfterAll
  static void stop() {
    requester.dispose();
    server.close();
  }

  @Test
  void digits_askedByARecord_areText() {
    assertThat(requester.dataMimeType()).isEqualTo(MediaType.APPLICATION_CBOR);
    assertThat(all("digits", new Page(null, 10, 5, 10L, 5), String.class))
        .containsExactly("56211", "00510");
    assertThat(all("digits", Map.of("count", 5f, "prefix", "7"), String.class))
        .singleElement()
        .asString()
        .matches("7\\d{4}");
  }

  @Test
  void capitalAndInfo_askedInCbor_answerInCbor() {
    List<Standings> frames = all("capital", new Race(2000, 1000, List.of(3)), Standings.class);
    try (Generator local = Generator.create()) {
      var last = local.capital(2000, 1000, Set.of(3)).blockLast(TIMEOUT).standings().get(0);
      assertThat(frames)
          .hasSize(2)
          .endsWith(
              new Standings(2000, List.of(new Standing(3, last.digits(), last.log2Capital()))));
    }
    assertThat(
            requester
                .route("info")
                .data(Map.of("number", "balanced"))
                .retrieveMono(Info.class)
                .block(TIMEOUT))
        .isEqualTo(new Info("balanced", 0));
  }

  @Test
  void textAndEmptyRequests_getJson_whateverSetupDeclared() {
    assertThat(all("capital", "{\"bits\":8}", String.class).get(0)).startsWith("{\"bits\":8,");
    assertThat(requester.route("info").retrieveMono(String.class).block(TIMEOUT))
        .startsWith("{\"version\":");
  }

  @Test
  void cbor_withItsSelfDescribingTag_isRead() {
    byte[] countFive = HexFormat.of().parseHex("d9d9f7a165636f756e7405");
    assertThat(all("digits", countFive, String.class)).containsExactly("10144");
  }

  @ParameterizedTest
  @CsvSource({
    "a1, malformed CBOR",
    "810a, malformed CBOR: expected an object",
    "a0a0, more after the object",
    "a2616101616102, Duplicate key",
    "a161615a7fffffff, malformed CBOR",
    "a161617a7fffffff, malformed CBOR",
    "a164626173654101, base must be a whole number",
    "a16462617365f97e00, base must be a whole number"
  })
  void cbor_thatWillNotDo_isNamed(String hex, String cause) {
    assertThatThrownBy(() -> all("digits", HexFormat.of().parseHex(hex), String.class))
        .hasMessageContaining(cause);
  }

  private static <T> List<T> all(String route, Object data, Class<T> type) {
    return requester.route(route).data(data).retrieveFlux(type).collectList().block(TIMEOUT);
  }
}
