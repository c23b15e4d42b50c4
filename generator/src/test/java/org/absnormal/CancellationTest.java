package org.absnormal;

import static org.absnormal.Threads.awaitUntil;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.absnormal.store.BitStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.Disposable;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Each test starts many seconds of work and stops it. What follows is counted in each thread's CPU
 * time, which a busy machine does not stretch.
 */
@Timeout(180)
class CancellationTest {
  private static final int LONG = 80_000_000;
  private static final Duration UNDER_WAY = Duration.ofMillis(200);

  private final List<Throwable> dropped = new CopyOnWriteArrayList<>();
  @TempDir Path directory;

  @BeforeEach
  void watchForDroppedErrors() {
    awaitUntil(Threads::noWorkerIsBusy);
    Hooks.onErrorDropped(dropped::add);
  }

  /** Reactor would print them. */
  @AfterEach
  void noErrorWasDropped() {
    Hooks.resetOnErrorDropped();
    assertThat(dropped).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"LZ,false", "LZ,true", "BALANCED,false", "BALANCED,true"})
  void replay_cancelledOrClosed_stops(NumberName number, boolean close) {
    try (Generator generator = withLongStore(number)) {
      assertStops(generator.runs(2, LONG, 1, 1), close ? generator : null);
      assertThat(generator.bitsComputed()).isEqualTo(LONG);
    }
  }

  @ParameterizedTest
  @EnumSource(NumberName.class)
  void slowBits_cancelled_stop(NumberName number) {
    Digits third = Samples.fraction(2, 999_999, BigInteger.ONE, BigInteger.valueOf(3), false);
    try (Generator generator = Generator.builder().number(number).prefix(third).build()) {
      assertStops(generator.runs(2, 5_000_000, 1, 1), null);
    }
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void conversionAndCapital_cancelledOrClosed_stop(boolean close) {
    try (Generator generator = withLongStore(NumberName.LZ)) {
      Flux<?> both =
          Flux.<Object>mergeDelayError(
                  1, generator.digits(3, LONG / 2), generator.capital(LONG, LONG, Set.of(2, 5)))
              .onErrorMap(error -> Exceptions.unwrapMultiple(error).get(0));
      assertStops(both, close ? generator : null);
    }
  }

  @Test
  void operator_cancelledWithinOneRun_stops() {
    Scheduler ownThread = Schedulers.fromExecutor(task -> new Thread(task, "absnormal-").start());
    Flux<Digits> input = Flux.just(randomBits()).subscribeOn(ownThread);
    assertStops(input.transform(DigitOperators.toBase(3)), null);
  }

  @ParameterizedTest
  @EnumSource(NumberName.class)
  void engine_haltedAndWantedAgain_givesTheRightBits(NumberName number) {
    Generator.Builder builder = Generator.builder().number(number);
    Digits expected = builder.build().runs(2, 0, 60_000, 60_000).blockLast();
    CompletableFuture<Void> stuck = new CompletableFuture<>();
    CompletableFuture<Void> goOn = new CompletableFuture<>();
    Generator generator =
        builder
            .onCloseCall(
                call -> {
                  stuck.complete(null);
                  goOn.join();
                })
            .build();
    Disposable first = generator.runs(2, 0, 60_000, 60_000).subscribe();
    stuck.join();
    first.dispose();
    Flux<Digits> second = generator.runs(2, 0, 60_000, 60_000);
    assertThat(
            second
                .doOnSubscribe(s -> goOn.completeAsync(() -> null))
                .delaySubscription(Duration.ofSeconds(1))
                .blockLast())
        .isEqualTo(expected);
  }

  private static void assertStops(Flux<?> stream, Generator toClose) {
    CompletableFuture<Throwable> failure = new CompletableFuture<>();
    Map<Thread, Long> atStart = cpuTimes();
    Disposable subscription = stream.subscribe(item -> {}, failure::complete);
    awaitUntil(() -> failure.isDone() || mostCpuSince(atStart).compareTo(UNDER_WAY) > 0);
    assertThat(failure).isNotDone();
    Map<Thread, Long> atStop = cpuTimes();
    if (toClose == null) {
      subscription.dispose();
    } else {
      toClose.close();
    }
    awaitUntil(
        () -> {
          assertThat(mostCpuSince(atStop))
              .as(
                  () ->
                      Threads.workers().stream().map(t -> List.of(t.getStackTrace())).toList() + "")
              .isLessThan(Duration.ofSeconds(1));
          return Threads.noWorkerIsBusy();
        });
    if (toClose != null) {
      assertThat(failure.join()).hasMessage("the generator is closed");
    }
  }

  private static Duration mostCpuSince(Map<Thread, Long> before) {
    return Duration.ofNanos(
        cpuTimes().entrySet().stream()
            .mapToLong(now -> now.getValue() - before.getOrDefault(now.getKey(), 0L))
            .max()
            .orElse(0));
  }

  @SuppressWarnings("deprecation") // Its successor is not in Java 17.
  private static Map<Thread, Long> cpuTimes() {
    Map<Thread, Long> times = new HashMap<>();
    for (Thread worker : Threads.workers()) {
      times.put(worker, ManagementFactory.getThreadMXBean().getThreadCpuTime(worker.getId()));
    }
    return times;
  }

  private Generator withLongStore(NumberName number) {
    try (BitStore store = BitStore.open(directory, number, Digits.of(2))) {
      store.append(randomBits());
    }
    return Generator.builder().number(number).store(directory).maxBits(LONG + 1).keepWarm().build();
  }

  private static Digits randomBits() {
    byte[] bytes = new byte[LONG / 8];
    new Random(1).nextBytes(bytes);
    return Digits.fromBytes(2, bytes, LONG);
  }
}
