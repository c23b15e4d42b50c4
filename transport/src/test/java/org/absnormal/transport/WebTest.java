package org.absnormal.transport;

import static org.absnormal.transport.testing.Fixtures.DECIMALS;
import static org.absnormal.transport.testing.Fixtures.join;
import static org.absnormal.transport.testing.RawHttp.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.SocketException;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.stream.Stream;
import org.absnormal.Generator;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.NoLeaks;
import org.absnormal.transport.testing.RawHttp;
import org.absnormal.transport.testing.RawHttp.Reply;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What caches, proxies and old clients expect of HTTP. */
@ExtendWith(NoLeaks.class)
class WebTest {
  private static final String PAGE = "/v1/digits?count=20";

  private static NumberServer server;

  @BeforeAll
  static void start() {
    server = Fixtures.server().maxBits(100_000).start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"count=0", "count=20", "count=20000", "base=1000", "number=balanced"})
  void digits_areImmutable_withATagAndALength(String query) {
    Reply reply = get("/v1/digits?" + query);
    assertThat(reply.body()).matches("[0-9 ]*\n");
    assertThat(reply.headers())
        .containsEntry("cache-control", "public, max-age=31536000, immutable")
        .containsEntry("content-length", "" + reply.body().length())
        .doesNotContainKeys("transfer-encoding", "connection");
    assertThat(reply.headers().get("etag")).matches("\"[0-9a-f]{32}\"");
  }

  @Test
  void entityTag_differsWithTheDigits_andNotWithTheSpellingOrTheServer() {
    assertThat(
            Stream.of("", "&from=1", "&base=16", "&number=balanced", "&prefix=7", "0")
                .map(change -> tag(PAGE + change)))
        .doesNotHaveDuplicates();
    try (NumberServer replica = Fixtures.server().start()) {
      Reply known =
          RawHttp.get(
              replica.httpUri(),
              "/v1/digits?number=lz&count=2e1&base=10",
              "If-None-Match: \"other\", W/" + tag(PAGE));
      assertThat(known.status()).isEqualTo(304);
      assertThat(known.headers()).containsEntry("etag", tag(PAGE));
      assertThat(known.headers().get("cache-control")).contains("immutable");
      assertThat(RawHttp.get(replica.httpUri(), "/v1/info").body()).contains("\"bitsComputed\":0");
    }
    assertThat(get(PAGE, "If-None-Match: \"other\"").body()).isEqualTo(DECIMALS + "\n");
  }

  @ParameterizedTest
  @CsvSource({
    "/v1/info, 200, no-cache",
    "/health, 200, no-cache",
    "/nothing, 404, no-store",
    "/v1/digits?base=1, 400, no-store",
    "/v1/digits?count=%zz, 400, no-store",
    "/v1/digits?count=1e9, 400, no-store",
    "/v1/digits?base=17&from=24460&count=5, 400, no-store", // The last is uncertain at the limit.
    "/a b c, 400, no-store"
  })
  void otherReplies_areNotKept_andAllHaveADateAndAnyOrigin(String path, int status, String cache) {
    Reply reply = get(path);
    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.headers())
        .containsEntry("cache-control", cache)
        .containsEntry("access-control-allow-origin", "*")
        .containsKey("content-length")
        .doesNotContainKey("etag");
    assertThat(
            ZonedDateTime.parse(reply.headers().get("date"), DateTimeFormatter.RFC_1123_DATE_TIME))
        .isAfter(ZonedDateTime.now().minusHours(1));
  }

  @Test
  void connection_carriesRequestAfterRequest() throws IOException {
    try (RawHttp http = new RawHttp(server.httpUri())) {
      assertThat(http.send(request("/v1/digits?count=20000")).reply().body()).hasSize(20_001);
      assertThat(http.send(request("/nothing")).reply().status()).isEqualTo(404);
      assertThat(http.send(request(PAGE, "If-None-Match: *")).reply().status()).isEqualTo(304);
      assertThat(http.send(request(PAGE).replace("GET", "HEAD")).head().headers())
          .containsEntry("content-length", "21");
      assertThat(http.send(request(PAGE).replace("GET", "OPTIONS")).reply().status())
          .isEqualTo(204);
      assertThat(http.send(request(PAGE)).reply().body()).isEqualTo(DECIMALS + "\n");
    }
  }

  @Test
  void pipelinedRequests_areAnsweredInOrder() throws IOException {
    String all = get("/v1/digits?count=21000").body();
    StringBuilder requests = new StringBuilder(request("/v1/digits?count=20000"));
    for (int i = 0; i < 100; i++) {
      requests.append(request("/v1/digits?count=9&from=" + i));
    }
    try (RawHttp http = new RawHttp(server.httpUri())) {
      http.send(requests + request("/health", "Connection: close"));
      assertThat(http.reply().body()).isEqualTo(all.substring(0, 20_000) + "\n");
      for (int i = 0; i < 100; i++) {
        assertThat(http.reply().body()).isEqualTo(all.substring(i, i + 9) + "\n");
      }
      assertThat(http.reply().body()).isEqualTo("ok\n");
      assertThat(http.rest()).isEmpty();
    }
  }

  @Test
  void requestWithABody_isAnswered_andEndsTheConnection() throws IOException {
    try (RawHttp http = new RawHttp(server.httpUri())) {
      http.send(request(PAGE, "Content-Length: 3").replace("GET", "POST") + "abc");
      assertThat(http.reply().status()).isEqualTo(405);
      assertThat(http.rest()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"10, 20", "10, 20000", "1000, 3000"})
  void http10_getsNoChunks(int base, int count) throws IOException {
    try (RawHttp http = new RawHttp(server.httpUri());
        Generator local = Generator.create()) {
      http.send("GET /v1/digits?base=" + base + "&count=" + count + " HTTP/1.0\r\n\r\n");
      assertThat(http.head().headers()).doesNotContainKey("transfer-encoding");
      assertThat(http.rest()).isEqualTo(join(base, local.runs(base, 0, count, count)) + "\n");
    }
  }

  @Test
  void http10_thatAsksToKeepAlive_isKeptAlive() throws IOException {
    try (RawHttp http = new RawHttp(server.httpUri())) {
      for (int i = 0; i < 2; i++) {
        Reply reply =
            http.send("GET " + PAGE + " HTTP/1.0\r\nConnection: keep-alive\r\n\r\n").reply();
        assertThat(reply.headers()).containsEntry("connection", "keep-alive");
        assertThat(reply.body()).isEqualTo(DECIMALS + "\n");
      }
    }
  }

  @Test
  void http10_bodyOfUnknownLengthCutShort_isReset_soNoCacheKeepsIt() throws IOException {
    int base = Stream.iterate(37, b -> b + 1).filter(WebTest::lastDigitIsOpen).findFirst().get();
    try (RawHttp http = new RawHttp(server.httpUri())) {
      http.send("GET /v1/digits?base=" + base + "&count=" + worth(base) + " HTTP/1.0\r\n\r\n");
      assertThatThrownBy(http::reply).isInstanceOf(SocketException.class);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "http://example.org/v1/digits?count=20, 10144562110051081657",
    "HTTPS://example.org:8443/health, ok",
    "http://example.org, <html"
  })
  void absoluteForm_isServedLikeItsPath(String target, String content) {
    assertThat(get(target).body()).contains(content);
  }

  private static boolean lastDigitIsOpen(int base) {
    try (Generator local = Generator.builder().maxBits(100_000).build()) {
      return join(base, local.runs(base, worth(base) - 1, 1, 1).onErrorComplete()).length() == 0;
    }
  }

  private static long worth(int base) {
    return (long) (100_000 * Math.log(2) / Math.log(base));
  }

  private static String tag(String target) {
    return get(target).headers().get("etag");
  }

  private static Reply get(String target, String... headers) {
    return RawHttp.get(server.httpUri(), target, headers);
  }
}
