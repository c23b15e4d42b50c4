package org.absnormal.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.absnormal.transport.testing.Await.TIMEOUT;
import static org.absnormal.transport.testing.Fixtures.DECIMALS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBufUtil;
import io.rsocket.Payload;
import io.rsocket.RSocketErrorException;
import io.rsocket.core.RSocketConnector;
import io.rsocket.metadata.CompositeMetadata;
import io.rsocket.util.DefaultPayload;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.absnormal.transport.testing.Await;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.NoLeaks;
import org.absnormal.transport.testing.RawClient;
import org.absnormal.transport.testing.StockClient;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.messaging.rsocket.RSocketRequester;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

/** What docs/protocol.md promises to clients that have none of our code. */
@ExtendWith(NoLeaks.class)
class ProtocolTest {
  private static NumberServer server;
  private static StockClient client;

  @BeforeAll
  static void start() {
    server = Fixtures.server().maxBits(20_000).start();
    client = StockClient.connect(server.tcpUri());
  }

  @AfterAll
  static void stop() {
    client.close();
    server.close();
  }

  @Test
  void bits_arePackedFromTheTop_andAShortFrameGivesItsLength() {
    // 0.10144562… is 0.19f8 in hexadecimal.
    List<Payload> frames = client.stream("bits", "{'count':13,'chunk':8}").collectList().block();
    assertThat(frames).extracting(f -> ByteBufUtil.hexDump(f.data())).containsExactly("19", "f8");
    assertThat(frames.get(0).hasMetadata()).isFalse();
    assertThat(new CompositeMetadata(frames.get(1).metadata(), false))
        .extracting(entry -> entry.getMimeType() + " " + entry.getContent().toString(UTF_8))
        .containsExactly("text/plain 5");
  }

  @Test
  void digits_areText() {
    assertThat(client.texts("digits", "{'base':16,'count':4}")).containsExactly("19f8");
    assertThat(client.texts("digits", "{'base':100,'from':1,'count':3,'chunk':2}"))
        .containsExactly("14 45", "62");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "{}", "{'base':null,'prefix':''}", "{'base':1e1,'from':0.0}"})
  void digits_fieldsLeftOut_takeTheirDefaults(String request) {
    assertThat(client.stream("digits", request).blockFirst(TIMEOUT).getDataUtf8())
        .hasSize(1024)
        .startsWith(DECIMALS);
  }

  @Test
  void capital_from_leavesOutEarlierFrames() {
    List<String> all = client.texts("capital", "{'bits':250,'every':100,'bases':[2]}");
    assertThat(all).hasSize(3);
    assertThat(all.get(2))
        .matches(
            "\\{'bits':250,'standings':\\[\\{'base':2,'digits':250,'phrases':\\d+,"
                    .replace('\'', '"')
                + "'log2Capital':[-.\\d]+,'log2Stake':[-.\\d]+,'entered':true}]}"
                    .replace('\'', '"'));
    assertThat(client.texts("capital", "{'bits':250,'every':100,'bases':[2],'from':100}"))
        .isEqualTo(all.subList(1, 3));
  }

  @ParameterizedTest
  @CsvSource({"bits, 20", "digits, 6", "capital, 20"})
  void stream_withNoCount_runsToTheLimitAndSaysSo(String route, int frames) {
    StepVerifier.create(client.stream(route, ""))
        .expectNextCount(frames)
        .expectErrorSatisfies(error -> assertError(error, 0x301, "limit of 20"))
        .verify(TIMEOUT);
  }

  @Test
  void info_givesVersionProgressAndLimits() {
    client.texts("bits", "{'count':100}");
    Map<String, Object> info = client.info("");
    assertThat(info.get("version")).asString().matches("\\d+\\.\\d+\\.\\d+.*");
    assertThat(client.bitsComputed()).isBetween(100L, 20_000L);
    assertThat(info.get("basesInPlay")).asString().startsWith("[2, 3, 4");
    assertThat(client.limit("maxBits")).isEqualTo(20_000);
  }

  @Test
  void info_withPrefix_followsThatComputation() {
    String prefix = "{'prefix':'CAFE','prefixBase':16}";
    StepVerifier.create(client.stream("bits", prefix), 1)
        .assertNext(frame -> assertThat(ByteBufUtil.hexDump(frame.data())).startsWith("cafe"))
        .then(() -> assertThat((int) client.info(prefix).get("bitsComputed")).isGreaterThan(1023))
        .thenCancel()
        .verify(TIMEOUT);
    Await.until("it is dropped", () -> client.info(prefix).get("bitsComputed").equals(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          digits  | {'base':                       | 0x204 | malformed JSON
          digits  | {'base':2                      | 0x204 | malformed JSON
          digits  | [10]                           | 0x204 | expected an object
          digits  | {} {}                          | 0x204 | more after the object
          digits  | {'base':2,'base':3}            | 0x204 | Duplicate key
          digit   | {}                             | 0x204 | unknown route 'digit'
          info    | {}                             | 0x204 | info takes request-response
          digits  | {'bass':3}                     | 0x204 | unknown field 'bass'
          bits    | {'base':2}                     | 0x204 | unknown field 'base'
          digits  | {'base':1}                     | 0x204 | base must be
          digits  | {'base':65537}                 | 0x204 | from 2 to 65536
          digits  | {'base':'10'}                  | 0x204 | not the text '10'
          digits  | {'count':1.5}                  | 0x204 | count must be a whole number
          digits  | {'chunk':0}                    | 0x204 | chunk must be
          digits  | {'base':37,'chunk':4097}       | 0x204 | from 1 to 4096
          bits    | {'chunk':262145}               | 0x204 | from 1 to 262144
          bits    | {'from':-1}                    | 0x204 | from must be
          bits    | {'from':1e400}                 | 0x204 | from must be
          bits    | {'from':9223372036854775808}   | 0x204 | from must be
          bits    | {'from':9223372036854775807}   | 0x301 | beyond the server's limit
          digits  | {'from':6020,'count':1}        | 0x301 | at most 6020 digits
          digits  | {'prefix':'12a'}               | 0x204 | 'a' at position 3
          digits  | {'prefix':12}                  | 0x204 | prefix must be a string
          digits  | {'prefixBase':0}               | 0x204 | prefixBase must be
          capital | {'every':0}                    | 0x204 | every must be
          capital | {'bases':2}                    | 0x204 | bases must be an array
          capital | {'bases':[2,null]}             | 0x204 | a base must be
          capital | {'from':20000}                 | 0x301 | beyond the server's limit
          """)
  void badRequest_isNamed_andTheConnectionCarriesOn(
      String route, String request, String code, String cause) {
    assertThatThrownBy(() -> client.texts(route, request))
        .satisfies(error -> assertError(error, Integer.decode(code), cause));
    assertThat(client.texts("digits", "{'count':20}")).containsExactly(DECIMALS);
  }

  @Test
  void badRequest_nestedDeeply_isMalformed() {
    assertThatThrownBy(() -> client.texts("bits", "{'from':" + "[".repeat(16_000)))
        .satisfies(error -> assertError(error, 0x204, "malformed JSON"));
  }

  @Test
  void badRequest_wrongMetadataOrInteraction_isNamed() {
    Payload stream = StockClient.request("bits", "");
    Map<String, Flux<Payload>> requests =
        Map.of(
            "no route", client.socket().requestStream(DefaultPayload.create("{}")),
            "malformed metadata", client.socket().requestStream(DefaultPayload.create("", "bits")),
            "the route 'bits' does not take request-response",
                client.socket().requestResponse(stream).flux(),
            "request-channel", client.socket().requestChannel(Flux.just(stream)));
    requests.forEach(
        (cause, replies) ->
            assertThatThrownBy(() -> replies.blockLast(TIMEOUT))
                .satisfies(error -> assertError(error, 0x204, cause)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0x00, 0x0f, 0x30, 0x3f})
  void frame_ofUnknownType_isSkippedIfItSaysSo(int type) throws IOException {
    try (RawClient raw = new RawClient(server.tcpUri())) {
      raw.frame(type << 10 | RawClient.IGNORE);
      raw.requestAll("next", "");
      assertThat(raw.nextError()).startsWith("204 unknown route 'next'");
      raw.frame(0x30 << 10);
      assertThat(raw.nextError()).startsWith("101 malformed frame");
    }
  }

  @Test
  void request_inFragments_isReassembled() {
    RSocketConnector fragmenting = RSocketConnector.create().fragment(64);
    try (StockClient other = StockClient.connect(server.tcpUri(), fragmenting)) {
      assertThat(other.texts("digits", "{'count':20" + " ".repeat(500) + "}"))
          .containsExactly(DECIMALS);
    }
  }

  @Test
  void request_inTooManyFragments_isRefused_andTheConnectionCarriesOn() {
    RSocketConnector fragmenting = RSocketConnector.create().fragment(16_000);
    try (StockClient other = StockClient.connect(server.tcpUri(), fragmenting)) {
      assertThatThrownBy(() -> other.texts("digits", " ".repeat(150_000)))
          .satisfies(error -> assertError(error, 0x203, "Failed to reassemble"));
      assertThat(other.texts("digits", "{'count':20}")).containsExactly(DECIMALS);
    }
  }

  @Test
  void springRequester_readsTheStream() {
    RSocketRequester requester = RSocketRequester.builder().tcp("127.0.0.1", port());
    Flux<String> digits =
        requester
            .route("digits")
            .data("{\"base\": 10, \"count\": 20, \"chunk\": 5}")
            .retrieveFlux(String.class);
    assertThat(digits.collectList().block(TIMEOUT))
        .containsExactly("10144", "56211", "00510", "81657");
    assertThat(requester.route("info").retrieveMono(String.class).block(TIMEOUT))
        .contains("bitsComputed");
    requester.dispose();
  }

  private static int port() {
    return server.tcpUri().getPort();
  }

  private static void assertError(Throwable error, int code, String cause) {
    assertThat(error).isInstanceOf(RSocketErrorException.class).hasMessageContaining(cause);
    assertThat(((RSocketErrorException) error).errorCode()).isEqualTo(code);
  }
}
