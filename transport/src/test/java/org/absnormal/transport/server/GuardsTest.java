package org.absnormal.transport.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.absnormal.transport.testing.Await.TIMEOUT;
import static org.absnormal.transport.testing.Fixtures.DECIMALS;
import static org.absnormal.transport.testing.Fixtures.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.rsocket.exceptions.RejectedException;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.absnormal.Digits;
import org.absnormal.Snapshot;
import org.absnormal.transport.RemoteNumber;
import org.absnormal.transport.testing.Await;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.NoLeaks;
import org.absnormal.transport.testing.RawClient;
import org.absnormal.transport.testing.RawHttp;
import org.absnormal.transport.testing.StockClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reactivestreams.Subscription;
import reactor.core.Disposable;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.test.StepVerifier;

/** Each limit is named to the client that meets it, and all that it held comes back. */
@ExtendWith(NoLeaks.class)
class GuardsTest {
  private static final long HEAP = 256 << 20;

  private final List<AutoCloseable> clients = new ArrayList<>();
  private Server server;
  private URI tcp;
  private URI webSocket;

  @AfterEach
  void afterwards_nothingIsHeld_andTheServerCarriesOn() throws Exception {
    try (Server stopping = server) {
      for (AutoCloseable client : clients) {
        client.close();
      }
      Await.until("all have gone", () -> stopping.door().connections() == 0);
      Await.until("all memory is back", () -> stopping.door().bytesTaken() == 0);
      try (RemoteNumber remote = RemoteNumber.connect(tcp)) {
        assertThat(join(10, remote.runs(10, 0, 20, 20))).hasToString(DECIMALS);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"tcp, 16400", "ws, 16400", "tcp, 300000", "ws, 300000"})
  void frame_oversized_isNamed(String scheme, int bytes) {
    start(HEAP, TIMEOUT);
    StockClient client = stock(scheme.equals("ws") ? webSocket : tcp);
    assertThatThrownBy(() -> client.texts("bits", " ".repeat(bytes)))
        .hasMessage("oversized frame: the server takes at most 16384 bytes");
  }

  @Test
  void frame_withoutAHeader_isNamed() throws IOException {
    start(HEAP, TIMEOUT);
    RawClient client = raw();
    client.write(new byte[] {0, 0, 2, 7, 7});
    assertThat(client.nextError()).startsWith("101 malformed frame");
  }

  @Test
  void fragments_neverFinished_areBounded() throws IOException {
    start(64 << 20, TIMEOUT);
    RawClient client = raw();
    for (int i = 0; i < 200; i++) {
      client.request(RawClient.REQUEST_STREAM | RawClient.FOLLOWS, "bits", " ".repeat(16_000));
    }
    assertThat(client.nextError()).startsWith("101 too many unfinished requests");
  }

  @Test
  void streams_oneTooMany_isRejected_untilAnotherEnds() {
    start(HEAP, TIMEOUT);
    StockClient client = stock(tcp);
    List<Disposable> open = hold(client, 1024, i -> "{'chunk':8}", "bits");
    assertThatThrownBy(() -> client.texts("bits", "{'count':1}"))
        .isInstanceOf(RejectedException.class)
        .hasMessage("too many streams: a connection may have 1024 open");
    open.get(0).dispose();
    assertThat(client.texts("digits", "{'count':20}")).containsExactly(DECIMALS);
  }

  @Test
  void prefixes_oneTooMany_isRejected_butAnOpenOneIsShared() {
    start(1L << 30, TIMEOUT);
    StockClient client = stock(tcp);
    hold(client, 64, i -> "{'chunk':8,'prefix':'" + i + "'}", "bits");
    assertThatThrownBy(() -> client.texts("digits", "{'count':2,'prefix':'64'}"))
        .hasMessageStartingWith("too many prefixes");
    assertThat(client.texts("digits", "{'count':2,'prefix':'63'}")).containsExactly("63");
  }

  @Test
  void work_beyondAConnectionsShare_isRejected_whileAVisitorIsServed() {
    start(HEAP, TIMEOUT);
    StockClient greedy = stock(tcp);
    assertThatThrownBy(() -> hold(greedy, 1000, i -> "{'every':8}", "capital"))
        .isInstanceOf(RejectedException.class)
        .hasMessageContaining("busy");

    StockClient visitor = stock(webSocket);
    hold(visitor, 10, i -> "{'prefix':'1912','base':" + (i + 3) + "}", "digits");
    assertThat(visitor.texts("capital", "{'prefix':'1912','bits':8192}")).hasSize(8);
  }

  @Test
  void work_thatCouldNeverFit_isALimit_soNobodyWaitsForIt() {
    start(48 << 20, TIMEOUT);
    List<Integer> largest = Stream.iterate(65_536, base -> base - 1).limit(64).toList();
    assertThatThrownBy(() -> stock(tcp).texts("capital", "{'bases':" + largest + "}"))
        .hasMessageStartingWith("the limit of the server's memory");
  }

  @Test
  void remoteStream_rejected_waitsForRoom() {
    start(HEAP, TIMEOUT);
    RemoteNumber remote = RemoteNumber.connect(tcp);
    clients.add(remote);
    Flux<Digits> stream = remote.runs(2, 0, 100, 8);
    List<Disposable> open = hold(Flux.range(0, 1024).map(i -> stream));
    StepVerifier.create(stream)
        .expectSubscription()
        .expectNoEvent(Duration.ofMillis(200))
        .then(open.get(0)::dispose)
        .expectNextCount(13)
        .expectComplete()
        .verify(TIMEOUT);
  }

  @Test
  void connections_oneTooMany_isToldSoOnEveryPort() throws Exception {
    int most = start(48 << 20, TIMEOUT).maxConnections();
    for (int i = 0; i < most; i++) {
      raw();
    }
    Await.until("all are in", () -> server.door().connections() == most);
    String refusal = "too many connections: the server takes " + most + " at a time";
    assertThat(raw().nextError()).isEqualTo("3 " + refusal);
    assertThatThrownBy(() -> stock(webSocket).info("")).hasMessage(refusal);
    assertThat(new String(http("GET /health").getInputStream().readAllBytes(), UTF_8))
        .startsWith("HTTP/1.1 503")
        .contains(refusal, "retry-after: 2");

    try (RawHttp waiting = new RawHttp(webSocket)) {
      waiting.send(RawHttp.request("/health"));
      Await.pause(200);
      clients.get(0).close();
      assertThat(waiting.reply().body()).isEqualTo("ok\n");
    }
  }

  @Test
  void pausedReaders_ofTheSharedDigits_holdNoWork() {
    start(48 << 20, TIMEOUT);
    for (int i = 0; i < 20; i++) {
      hold(stock(tcp), 5, n -> "{'from':29000,'chunk':8,'base':" + (9 + n % 2) + "}", "digits");
    }
    assertThat(server.door().bytesTaken()).isLessThan(100 * 4096);
    assertThat(RawHttp.get(webSocket, "/v1/digits?from=29000").body()).hasSize(1001);
  }

  @Test
  void pausedStreams_withGamblersOfTheirOwn_giveWayToAnotherConnection() {
    start(1L << 30, TIMEOUT);
    hold(stock(tcp), 64, i -> "{'chunk':8,'prefix':'" + i + "'}", "bits");
    assertThat(RawHttp.get(webSocket, "/v1/digits?count=2&prefix=64").body()).isEqualTo("64\n");
    assertThat(Fixtures.metric(webSocket, "refusals_total{cause=\"memory\"}")).isPositive();
    assertThat(Fixtures.metric(webSocket, "refusals_total{cause=\"prefixes\"}")).isZero();
  }

  @Test
  void pausedCapital_givesWay_andItsRemoteStreamResumes() {
    // Roots so wide that two such streams do not fit.
    long room = Budget.largestShare(start(48 << 20, TIMEOUT).workBytes());
    List<Integer> wide =
        Stream.iterate(65_536, base -> base - 1).limit(room * 3 / 4 / Work.root(65_536)).toList();
    Flux<Snapshot> first = keep(RemoteNumber.connect(tcp)).capital(16, 8, Set.copyOf(wide));
    StockClient other = stock(tcp);
    StepVerifier.create(first.map(Snapshot::position), 1)
        .expectNext(8L)
        .then(
            () ->
                assertThat(other.texts("capital", "{'bits':8,'bases':" + wide + "}")).isNotEmpty())
        .then(
            () ->
                assertThat(Fixtures.metric(webSocket, "refusals_total{cause=\"memory\"}")).isOne())
        .thenRequest(1)
        .expectNext(16L)
        .expectComplete()
        .verify(TIMEOUT);
  }

  @Test
  void pipelinedRequests_beyondTheBacklog_endTheConnectionInGoodOrder() throws IOException {
    Limits limits = start(48 << 20, TIMEOUT);
    RawHttp http = keep(new RawHttp(webSocket));
    String padded = RawHttp.request("/v1/digits?base=2&count=100000", "Pad: " + "x".repeat(8000));
    int requests = 125;
    assertThat(requests * 8000L).isGreaterThan(Budget.largestShare(limits.backlogBytes()));
    http.send(padded.repeat(requests));
    int replies = 0;
    RawHttp.Reply reply;
    do {
      reply = http.reply();
      assertThat(reply.body()).hasSize(100_001);
    } while (++replies < requests && !reply.headers().containsKey("connection"));
    assertThat(replies).isBetween(50, requests - 1);
    assertThat(http.rest()).isEmpty();
  }

  @Test
  void httpPeer_thatStopsReading_isDropped() throws IOException {
    start(HEAP, Duration.ofSeconds(1));
    keep(new RawHttp(webSocket))
        .send(RawHttp.request("/v1/digits?base=2&count=1e5").repeat(100))
        .head();
    Await.until("it is dropped", () -> server.door().connections() == 0);
  }

  @Test
  void peer_thatStopsReading_isDropped() throws IOException {
    start(HEAP, Duration.ofSeconds(1));
    RawClient client = raw();
    for (int i = 0; i < 200; i++) {
      client.requestAll("digits", "{'base':2,'chunk':8192}");
    }
    Await.until("it is served", () -> server.door().bytesTaken() > 0);
    Await.until("it is dropped", () -> server.door().connections() == 0);
  }

  @Test
  void peer_thatAsksAndNeverReads_isCutOffBeforeItsRepliesPileUp() {
    start(64 << 20, Duration.ofSeconds(1));
    assertThatThrownBy(
            () -> {
              RawClient client = raw();
              for (int i = 0; i < 10_000_000; i++) {
                client.request(RawClient.REQUEST_RESPONSE, "info", "");
                assertThat(server.door().bytesTaken()).isLessThan(4 << 20);
              }
            })
        .isInstanceOf(IOException.class);
  }

  @Test
  void peer_thatSaysNothing_isDropped() throws IOException {
    start(HEAP, Duration.ofSeconds(1));
    for (Socket socket : List.of(socket(tcp), socket(webSocket))) {
      assertThat(socket.getInputStream().read()).isEqualTo(-1);
    }
  }

  @Test
  void httpPeer_thatLeavesEarly_givesItsTicketBack() throws IOException {
    start(HEAP, TIMEOUT);
    assertThat(http("GET /v1/digits?count=30000").getInputStream().read()).isEqualTo('H');
  }

  private Limits start(long heap, Duration patience) {
    Limits limits = new Limits(heap, Limits.of(heap, OptionalLong.of(100_000)).shares(), patience);
    server =
        new Server(Generators.open(limits, Map.of(), false), null, new Log((level, line) -> {}));
    tcp = URI.create("tcp://127.0.0.1:" + server.listenTcp("127.0.0.1", 0));
    webSocket = URI.create("ws://127.0.0.1:" + server.listenHttp("127.0.0.1", 0) + "/rsocket");
    return limits;
  }

  private static List<Disposable> hold(
      StockClient client, int streams, Function<Integer, String> request, String route) {
    return hold(Flux.range(0, streams).map(i -> client.stream(route, request.apply(i))));
  }

  /** Opens the streams, takes one item of each, and leaves them open. */
  private static List<Disposable> hold(Flux<? extends Flux<?>> streams) {
    List<Disposable> open = new CopyOnWriteArrayList<>();
    streams
        .flatMap(
            stream -> Mono.create(first -> open.add(stream.subscribeWith(new FirstOnly(first)))),
            16)
        .blockLast(TIMEOUT);
    return open;
  }

  private static final class FirstOnly extends BaseSubscriber<Object> {
    private final MonoSink<?> first;

    FirstOnly(MonoSink<?> first) {
      this.first = first;
    }

    @Override
    protected void hookOnSubscribe(Subscription subscription) {
      request(1);
    }

    @Override
    protected void hookOnNext(Object item) {
      first.success();
    }

    @Override
    protected void hookOnError(Throwable error) {
      first.error(error);
    }
  }

  private StockClient stock(URI uri) {
    return keep(StockClient.connect(uri));
  }

  private RawClient raw() throws IOException {
    return keep(new RawClient(tcp));
  }

  private Socket http(String request) throws IOException {
    Socket socket = socket(webSocket);
    socket.getOutputStream().write((request + " HTTP/1.1\r\nHost: x\r\n\r\n").getBytes(UTF_8));
    return socket;
  }

  private Socket socket(URI uri) throws IOException {
    Socket socket = keep(new Socket(uri.getHost(), uri.getPort()));
    socket.setSoTimeout((int) TIMEOUT.toMillis());
    return socket;
  }

  private <T extends AutoCloseable> T keep(T client) {
    clients.add(client);
    return client;
  }
}
