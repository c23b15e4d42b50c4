package org.absnormal.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.absnormal.transport.testing.Await.TIMEOUT;
import static org.absnormal.transport.testing.Fixtures.DECIMALS;
import static org.absnormal.transport.testing.Fixtures.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.absnormal.Generator;
import org.absnormal.LimitException;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.NoLeaks;
import org.absnormal.transport.wire.Json;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(NoLeaks.class)
class HttpTest {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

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
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          health                                      | ok
          v1/digits?count=20                          | 10144562110051081657
          v1/digits?base=&from=&count=2e1             | 10144562110051081657
          v1/digits?base=100&from=1&count=3           | 14 45 62
          v1/digits?count=4&prefix=0071               | 0071
          v1/digits?number=balanced&base=16&count=8   | 68ec5c3e
          v1/digits?count=0                           | ''
          """)
  void get_answersWithALine(String path, String line) throws Exception {
    HttpResponse<String> response = send("GET", path);
    assertThat(response.statusCode()).isEqualTo(200);
    assertThat(response.body()).isEqualTo(line + "\n");
  }

  @ParameterizedTest
  @CsvSource({"10, 30000", "1000, 3000"})
  void digits_inManyPieces_equalTheLocalOnes(int base, int count) throws Exception {
    try (Generator local = Generator.create()) {
      assertThat(send("GET", "v1/digits?base=" + base + "&count=" + count).body())
          .isEqualTo(join(base, local.runs(base, 0, count, count)) + "\n");
    }
  }

  @Test
  void digits_withNoCount_areAThousand() throws Exception {
    assertThat(send("GET", "v1/digits").body()).hasSize(1001).startsWith(DECIMALS);
  }

  @Test
  void digits_lastOnesUncertainAtTheLimit_abortTheBody() {
    // 100,000 bits are worth 24,465.05 digits of base 17, and leave at least the last one open.
    try (Generator local = Generator.builder().maxBits(100_000).build()) {
      assertThatThrownBy(() -> local.runs(17, 0, 24_465, 8192).blockLast(TIMEOUT))
          .isInstanceOf(LimitException.class);
    }
    assertThatThrownBy(() -> send("GET", "v1/digits?base=17&count=24465"))
        .isInstanceOf(IOException.class);
  }

  @Test
  void info_isJson() throws Exception {
    HttpResponse<String> response = send("GET", "v1/info");
    assertThat(response.headers().firstValue("content-type")).contains("application/json");
    assertThat(Json.read(response.body())).containsKeys("version", "bitsComputed", "limits");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GET  | v1/digits?base=ten          | 400 | base must be
          GET  | v1/digits?number=pi         | 400 | one of [lz, balanced]
          GET  | v1/digits?from=-1           | 400 | from must be
          GET  | v1/digits?base=2&base=3     | 400 | given twice
          GET  | v1/digits?chunk=2           | 400 | unknown field
          GET  | v1/digits?count=1e9         | 400 | limit of 100000 bits
          GET  | v1/info?x=1                 | 400 | unknown field
          POST | v1/digits                   | 405 | only GET
          GET  | rsocket                     | 426 | WebSocket
          GET  | v2/digits                   | 404 | not found
          GET  | missing.js                  | 404 | not found
          GET  | ../outside.js               | 404 | not found
          GET  | ..%2Foutside.js             | 404 | not found
          GET  | %2e%2e%5coutside.js         | 404 | not found
          """)
  void badRequest_getsAStatusAndTheCause(String method, String path, int status, String cause)
      throws Exception {
    HttpResponse<String> response = send(method, path);
    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(response.body()).contains(cause).hasLineCount(1);
  }

  @Test
  void explorerFile_hasItsContentType() throws Exception {
    HttpResponse<String> response = send("GET", "inside.js?v=1");
    assertThat(response.body()).contains("inside");
    assertThat(response.headers().firstValue("content-type"))
        .contains("text/javascript; charset=utf-8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"health", "v1/digits", "inside.js"})
  void head_hasNoBody(String path) throws Exception {
    assertThat(exchange("HEAD /" + path + " HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n"))
        .startsWith("HTTP/1.1 200")
        .endsWith("\r\n\r\n")
        .containsOnlyOnce("\r\n\r\n");
  }

  private static String exchange(String request) throws IOException {
    try (Socket socket = new Socket("127.0.0.1", server.httpUri().getPort())) {
      socket.setSoTimeout((int) TIMEOUT.toMillis());
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private static HttpResponse<String> send(String method, String path) throws Exception {
    return HTTP.send(
        HttpRequest.newBuilder(URI.create(server.httpUri() + path))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .timeout(TIMEOUT)
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
