package org.absnormal.transport.server;

import static org.absnormal.transport.testing.Await.TIMEOUT;
import static org.absnormal.transport.testing.Fixtures.DECIMALS;
import static org.absnormal.transport.testing.Fixtures.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.AbstractByteBufAllocator;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.util.ReferenceCountUtil;
import io.rsocket.Payload;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.NormalNumber;
import org.absnormal.Snapshot;
import org.absnormal.transport.RemoteNumber;
import org.absnormal.transport.testing.Await;
import org.absnormal.transport.testing.NoLeaks;
import org.absnormal.transport.testing.RawHttp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Signal;
import reactor.test.StepVerifier;

/** An Error at any stage ends the stream, after none but right items, and leaves nothing held. */
@ExtendWith(NoLeaks.class)
class FaultTest {
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final Server server =
      new Server(
          Generators.open(Limits.of(256 << 20, OptionalLong.of(100_000)), Map.of(), false),
          null,
          new Log((level, line) -> log.add(line)));
  private final URI tcp = URI.create("tcp://127.0.0.1:" + server.listenTcp("127.0.0.1", 0));
  private final URI ws = URI.create("ws://127.0.0.1:" + server.listenHttp("127.0.0.1", 0));

  /** Deliveries left until one throws. */
  private final AtomicInteger countdown = new AtomicInteger(-1);

  @AfterEach
  void afterwards_theServerCarriesOn() {
    Hooks.resetOnEachOperator();
    try (server;
        RemoteNumber remote = RemoteNumber.connect(tcp)) {
      assertNothingIsHeld();
      assertThat(join(10, remote.runs(10, 0, 20, 20))).hasToString(DECIMALS);
    }
  }

  /** Every delivery of data, between any two operators of server or client, fails in its turn. */
  @ParameterizedTest
  @CsvSource({"tcp, digits", "ws, digits", "tcp, capital"})
  void error_inAnyDelivery_endsTheStream(String scheme, String route) {
    List<?> expected;
    try (Generator local = Generator.create()) {
      expected = stream(local, route).collectList().block(TIMEOUT);
    }
    AtomicInteger failures = new AtomicInteger();
    int stages =
        failEachDelivery(
            stage -> {
              try (RemoteNumber remote = RemoteNumber.connect(scheme.equals("ws") ? ws : tcp)) {
                Outcome outcome = Outcome.of(stream(remote, route));
                assertThat(outcome.items()).isEqualTo(expected.subList(0, outcome.items().size()));
                if (outcome.end().isOnError()) {
                  failures.incrementAndGet();
                } else {
                  assertThat(outcome.items()).hasSameSizeAs(expected);
                }
              }
            });
    assertThat(failures.get()).isGreaterThan(stages / 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 9000})
  void error_inAnyDeliveryOfAnHttpReply_endsIt(int count) {
    String target = "/v1/digits?count=" + count;
    String expected = RawHttp.get(ws, target).body();
    failEachDelivery(
        stage -> {
          try {
            RawHttp.Reply reply = RawHttp.get(ws, target);
            assertThat(reply.status() == 500 || expected.startsWith(reply.body())).isTrue();
          } catch (UncheckedIOException broken) {
            assertThat(broken).message().doesNotContain("timed out");
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"tcp, buffer", "ws, buffer", "tcp, write", "ws, write"})
  void error_inTheOutbox_isToldToTheClient_andLogged(String scheme, String stage) {
    try (RemoteNumber remote = RemoteNumber.connect(scheme.equals("ws") ? ws : tcp)) {
      StepVerifier.create(remote.runs(2, 0, 80_000, 8000), 1)
          .expectNextCount(1)
          .then(() -> server.door().channels().forEach(channel -> breakOnce(channel, stage)))
          .thenRequest(9)
          .expectErrorMessage("the server failed: internal error; the log has the cause")
          .verify(TIMEOUT);
      assertThat(join(10, remote.runs(10, 0, 20, 20))).hasToString(DECIMALS);
    }
    Await.until("it is logged", () -> log.toString().contains("OutOfMemoryError: injected"));
  }

  @Test
  void error_inWritingAnHttpReply_endsTheConnection() throws IOException {
    try (RawHttp http = new RawHttp(ws)) {
      http.send(RawHttp.request("/health")).reply();
      server.door().channels().forEach(channel -> breakOnce(channel, "write"));
      http.send(RawHttp.request("/v1/digits?count=20000"));
      assertThatThrownBy(http::reply)
          .isInstanceOf(IOException.class)
          .message()
          .isNotEqualTo("Read timed out");
    }
  }

  private record Outcome(List<Object> items, Signal<?> end) {
    /** Subscribes with no operator between, since those would fail in their turn too. */
    static Outcome of(Flux<?> stream) {
      return new Recorder().read(stream);
    }
  }

  private static final class Recorder extends BaseSubscriber<Object> {
    private final List<Object> items = new ArrayList<>();
    private final CompletableFuture<Signal<?>> end = new CompletableFuture<>();

    Outcome read(Flux<?> stream) {
      stream.subscribe(this);
      return new Outcome(items, end.orTimeout(TIMEOUT.toSeconds(), TimeUnit.SECONDS).join());
    }

    @Override
    protected void hookOnNext(Object item) {
      items.add(item);
    }

    @Override
    protected void hookOnComplete() {
      end.complete(Signal.complete());
    }

    @Override
    protected void hookOnError(Throwable error) {
      end.complete(Signal.error(error));
    }
  }

  /** Runs the trial until it ends before the failing delivery, and returns how often. */
  private int failEachDelivery(IntConsumer trial) {
    Hooks.onEachOperator(Tripwire.before(this::trip));
    for (int stage = 1; ; stage++) {
      countdown.set(stage);
      trial.accept(stage);
      boolean reached = countdown.getAndSet(-1) <= 0;
      assertNothingIsHeld();
      if (!reached) {
        assertThat(stage).isGreaterThan(1);
        return stage;
      }
    }
  }

  private void trip(Object item) {
    boolean data =
        item instanceof Digits
            || item instanceof Snapshot
            || item instanceof Payload
            || item instanceof String
            || item instanceof ByteBuf;
    if (data && countdown.decrementAndGet() == 0) {
      throw new OutOfMemoryError("injected");
    }
  }

  private void assertNothingIsHeld() {
    Door door = server.door();
    Await.until("all is given back", () -> door.connections() == 0 && door.bytesTaken() == 0);
  }

  private static Flux<?> stream(NormalNumber number, String route) {
    return route.equals("capital") ? number.capital(16, 8, Set.of(2)) : number.runs(10, 0, 20, 10);
  }

  private static void breakOnce(Channel channel, String stage) {
    if (stage.equals("buffer")) {
      channel.config().setAllocator(new NoRoomForFrames());
    } else {
      channel.pipeline().addFirst(new FailingWrite());
    }
  }

  /** As when direct memory runs out: only small buffers can still be had. */
  private static final class NoRoomForFrames extends AbstractByteBufAllocator {
    @Override
    public ByteBuf ioBuffer(int bytes) {
      if (bytes > 1000 && Integer.bitCount(bytes) > 1) { // Buffers for reading are powers of 2.
        throw new OutOfMemoryError("injected");
      }
      return super.ioBuffer(bytes);
    }

    @Override
    protected ByteBuf newHeapBuffer(int bytes, int most) {
      return Unpooled.buffer(bytes, most);
    }

    @Override
    protected ByteBuf newDirectBuffer(int bytes, int most) {
      return Unpooled.directBuffer(bytes, most);
    }

    @Override
    public boolean isDirectBufferPooled() {
      return false;
    }
  }

  private static final class FailingWrite extends ChannelOutboundHandlerAdapter {
    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
      context.pipeline().remove(this);
      ReferenceCountUtil.release(message);
      throw new OutOfMemoryError("injected");
    }
  }
}
