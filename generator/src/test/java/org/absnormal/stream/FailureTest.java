package org.absnormal.stream;

import static org.absnormal.Threads.awaitUntil;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.absnormal.Threads;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;

/** Throws an error that Reactor takes for fatal, at each stage of the pipeline in turn. */
@Timeout(120)
class FailureTest {
  private static final Error FATAL = new OutOfMemoryError("injected");
  private static final Digits PREFIX = Samples.random(2, 3000, new Random(1));

  private static final List<Function<Streams, Flux<?>>> KINDS =
      List.of(
          streams -> streams.runs(2, 0, 6000, 1500),
          streams -> streams.runs(16, 0, 1500, 400),
          streams -> streams.runs(10, 0, 1800, 500),
          streams -> streams.capital(6000, 1500, Set.of()));

  enum Place {
    STARTING_A_THREAD,
    WAGER,
    CLOSE_CALL_LISTENER,
    READING_THE_BITS,
    SUBSCRIBER
  }

  @ParameterizedTest
  @EnumSource(Place.class)
  void generator_errorAtAnyStage_endsTheStreamAndLeavesNothingBehind(Place place) {
    for (Function<Streams, Flux<?>> kind : KINDS) {
      List<?> expected = kind.apply(new Rig(place, 0).streams).collectList().block();
      for (int call = 1; call <= 2; call++) {
        Rig rig = new Rig(place, call);
        Recorder recorder = new Recorder(() -> rig.pass(Place.SUBSCRIBER));
        kind.apply(rig.streams).subscribe(recorder);
        awaitUntil(() -> !recorder.ends.isEmpty() && Threads.noWorkerIsBusy());

        assertThat(recorder.ends).containsExactly(FATAL);
        assertThat(recorder.items).isEqualTo(expected.subList(0, recorder.items.size()));
        assertThat(rig.streams.openStreams()).isZero();
        assertThat(rig.streams.freeHeap(0))
            .isEqualTo(Footprint.HEAP - rig.streams.computation().heap(0));
        assertThat(kind.apply(rig.streams).collectList().block()).isEqualTo(expected);
        rig.streams.close();
      }
    }
  }

  static Stream<Named<Function<Flux<Digits>, ? extends Flux<?>>>> operators() {
    return Stream.of(
        Named.of("toBase", DigitOperators.toBase(10)),
        Named.of("martingale", DigitOperators.martingale()),
        Named.of("capital", DigitOperators.capital(1000, Set.of())),
        Named.of("chunks", DigitOperators.chunks(1000)));
  }

  @ParameterizedTest
  @MethodSource("operators")
  void operator_errorOnEitherSide_endsTheStreamAndCancelsTheSource(
      Function<Flux<Digits>, Flux<?>> operator) {
    AtomicBoolean cancelled = new AtomicBoolean();
    Flux<Digits> source = Flux.just(PREFIX, PREFIX).hide().doOnCancel(() -> cancelled.set(true));

    assertFails(operator.apply(source), new Recorder(FailureTest::explode));
    assertThat(cancelled.getAndSet(false)).isTrue();
    assertFails(operator.apply(source.doOnNext(run -> explode())), new Recorder(() -> {}));
    assertThat(cancelled).isTrue();
    assertFails(operator.apply(Flux.defer(FailureTest::explode)), new Recorder(() -> {}));
  }

  private static void assertFails(Flux<?> stream, Recorder recorder) {
    stream.subscribe(recorder);
    assertThat(recorder.ends).containsExactly(FATAL);
  }

  private static <T> T explode() {
    throw FATAL;
  }

  /** Streams that throw when they pass a place for the nth time. */
  private static final class Rig {
    private final Place place;
    private final AtomicInteger countdown;
    final Streams streams;

    Rig(Place place, int call) {
      this.place = place;
      this.countdown = new AtomicInteger(call);
      // Close calls come early in the number.
      WatchedBits bits =
          new WatchedBits(place == Place.CLOSE_CALL_LISTENER ? Digits.of(2) : PREFIX);
      bits.onRead = () -> pass(Place.READING_THE_BITS);
      Executor executor =
          task -> {
            pass(Place.STARTING_A_THREAD);
            Workers.EXECUTOR.execute(task);
          };
      Streams.Settings settings =
          new Streams.Settings(
              new WatchedGambler(base -> pass(Place.WAGER)),
              9000,
              true,
              OptionalLong.empty(),
              closeCall -> pass(Place.CLOSE_CALL_LISTENER));
      this.streams = new Streams(bits, settings, executor);
    }

    void pass(Place here) {
      if (here == place && countdown.decrementAndGet() == 0) {
        explode();
      }
    }
  }

  /** Unlike Reactor's subscribers, it would show a second terminal signal. */
  private static final class Recorder implements CoreSubscriber<Object> {
    final List<Object> items = new ArrayList<>();
    final List<Object> ends = new CopyOnWriteArrayList<>();
    private final Runnable onItem;

    Recorder(Runnable onItem) {
      this.onItem = onItem;
    }

    @Override
    public void onSubscribe(Subscription subscription) {
      subscription.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(Object item) {
      items.add(item);
      onItem.run();
    }

    @Override
    public void onError(Throwable error) {
      ends.add(error);
    }

    @Override
    public void onComplete() {
      ends.add("complete");
    }
  }
}
