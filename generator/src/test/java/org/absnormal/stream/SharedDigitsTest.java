package org.absnormal.stream;

import static org.absnormal.NormalNumber.ENDLESS;
import static org.absnormal.Threads.awaitUntil;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.LongAccumulator;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.LimitException;
import org.absnormal.Samples;
import org.absnormal.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

/** The work that sharing saves is counted in the bits that converters read. */
@Timeout(120)
class SharedDigitsTest {
  private static final Digits BITS = Samples.random(2, 100_000, new Random(1));
  private static final Map<Integer, Digits> EXPECTED = new ConcurrentHashMap<>();
  private static final long AMPLE = 1 << 30;

  /** Room for one turn over all the bits, and little else. */
  private static final long TIGHT = Footprint.expanding(100_000) + 4 * Footprint.packed(100_000);

  private final WatchedBits bits = new WatchedBits(BITS);

  @Test
  void readers_atRandomOffsets_convertEachBitOnce() {
    Streams streams = bits.streams(true, AMPLE);
    Flux.fromStream(new Random(2).ints(200, 0, 29_000).boxed())
        .flatMap(from -> checked(streams, 10, from, 1000, 1 + from % 999))
        .blockLast();
    assertThat(bits.bitsRead).hasValue(BITS.length());
  }

  @Test
  void pages_eachANewSubscription_goOnWithTheSameConverter() {
    Streams streams = bits.streams(false, AMPLE);
    for (int from = 0; from < 30_000; from += 100) {
      checked(streams, 10, from, 100, 100).blockLast();
    }
    assertThat(bits.bitsRead).hasValue(BITS.length());
  }

  @Test
  void pages_pastTheKnownBits_doNotGrowTheTreesAgain() {
    List<Integer> begun = new CopyOnWriteArrayList<>();
    Streams.Settings settings =
        new Streams.Settings(
            new WatchedGambler(begun::add), 99_999, false, OptionalLong.empty(), call -> {});
    Streams streams = new Streams(new WatchedBits(Digits.of(2)), settings);
    for (int from = 0; from < 20_000; from += 200) {
      streams.runs(10, from, ENDLESS, 100).take(2).blockLast();
    }
    // A stall of the whole machine may outlast the linger now and then, but not at every page.
    assertThat(begun).filteredOn(base -> base == 2).hasSizeBetween(1, 5);
  }

  @Test
  void idle_forAWhile_keepsOnlyTheDigitsOfAFewBases() {
    Streams streams = bits.streams(false, AMPLE);
    for (int base : new int[] {10, 7, 7, 7, 11, 12, 13, 14, 15}) {
      checked(streams, base, 20_000, 10, 10).blockLast();
    }
    awaitUntil(() -> streams.conversionHeapInUse() <= 3 * Footprint.packed(BITS.length()));
    bits.bitsRead.set(0);
    checked(streams, 10, 0, 20_000, 999).concatWith(checked(streams, 7, 0, 20_000, 99)).blockLast();
    assertThat(bits.bitsRead).hasValue(0);
  }

  @Test
  void manyBases_inATightBudget_stayWithinItAndSpareTheDecimals() {
    Streams streams = bits.streams(true, TIGHT);
    LongAccumulator most = new LongAccumulator(Math::max, 0);
    bits.onRead = () -> most.accumulate(streams.conversionHeapInUse());
    checked(streams, 10, 29_000, 100, 100).blockLast();
    Flux.range(300, 100).flatMap(base -> checked(streams, base, base * 20, 900, 400)).blockLast();
    assertThat(most.get()).isBetween(TIGHT / 2, TIGHT);
    bits.bitsRead.set(0);
    checked(streams, 10, 0, 29_100, 1000).blockLast();
    assertThat(bits.bitsRead).hasValue(0);
  }

  @Test
  void queue_ofLongTurns_isOvertakenByDecimalsAndByShortOnes() {
    Streams streams = bits.streams(true, TIGHT);
    CompletableFuture<Void> allQueued = new CompletableFuture<>();
    bits.onRead = allQueued::join;
    List<Integer> served = new CopyOnWriteArrayList<>();
    Flux.range(300, 50).subscribe(b -> streams.runs(b, 10_000, 1, 1).subscribe(d -> served.add(b)));
    awaitUntil(SharedDigitsTest::noWorkerRuns);
    streams.runs(10, 30_000, 1, 1).subscribe(run -> served.add(10));
    streams.runs(7, 0, 1, 1).subscribe(run -> served.add(7));
    awaitUntil(SharedDigitsTest::noWorkerRuns);
    allQueued.complete(null);
    awaitUntil(() -> served.size() == 52);
    assertThat(served.subList(0, 20)).contains(10, 7);
  }

  @Test
  void pausedSubscriber_whoseBaseIsDropped_holdsNobodyUpAndResumes() {
    Streams streams = bits.streams(true, TIGHT);
    StepVerifier.create(checked(streams, 7, 30_000, 200, 100), 1)
        .expectNextCount(1)
        .then(() -> Flux.range(300, 20).concatMap(b -> checked(streams, b, 9000, 5, 1)).blockLast())
        .then(() -> bits.bitsRead.set(0))
        .thenRequest(1)
        .expectNextCount(1)
        .verifyComplete();
    assertThat(bits.bitsRead).hasPositiveValue();
  }

  @Test
  void stream_beyondWhatTheBudgetConverts_endsThereInALimit() {
    long reach = Generator.bitsConvertible(TIGHT / 2);
    assertThat(reach).isBetween(10_000L, 90_000L);
    Generator generator = Generator.builder().prefix(BITS).conversionHeap(TIGHT / 2).build();
    StepVerifier.create(generator.runs(10, 0, ENDLESS, Integer.MAX_VALUE))
        .expectNext(converted(BITS.slice(0, (int) reach), 10))
        .verifyErrorSatisfies(
            error ->
                assertThat(error)
                    .isInstanceOf(LimitException.class)
                    .hasMessageContaining("room to convert only"));
    assertThat(generator.conversionHeapInUse()).isBetween(1L, TIGHT / 2);
    StepVerifier.create(generator.runs(16, 24_000, 9, 9)).expectNextCount(1).verifyComplete();
    generator.close();
    assertThat(generator.conversionHeapInUse()).isZero();
  }

  @Test
  void digits_thatStayUncertainForLong_comeWhenTheBitsLeaveTheBoundary() {
    Digits third = Samples.fraction(2, 20_000, BigInteger.ONE, BigInteger.valueOf(3), false);
    Digits input = Digits.concat(2, List.of(third, BITS.slice(0, 1000)));
    StepVerifier.create(new WatchedBits(input).streams(true, AMPLE).runs(3, 0, 5, 5))
        .expectNext(converted(input, 3).slice(0, 5))
        .verifyComplete();
    StepVerifier.create(new WatchedBits(third).streams(true, AMPLE).runs(3, 0, 5, 5))
        .verifyError(LimitException.class);
  }

  private static boolean noWorkerRuns() {
    return Threads.workers().stream()
        .map(Thread::getState)
        .allMatch(state -> state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING);
  }

  private static Flux<Digits> checked(Streams streams, int base, int from, int count, int chunk) {
    Digits expected = EXPECTED.computeIfAbsent(base, b -> converted(BITS, b));
    int[] at = {from};
    return streams
        .runs(base, from, count, chunk)
        .doOnNext(run -> assertThat(run).isEqualTo(expected.slice(at[0], at[0] += run.length())))
        .doOnComplete(() -> assertThat(at[0]).isEqualTo(from + count));
  }

  private static Digits converted(Digits input, int base) {
    return Flux.just(input).transform(DigitOperators.toBase(base)).blockLast();
  }
}
