package org.absnormal;

import static org.absnormal.NormalNumber.ENDLESS;
import static org.absnormal.NormalNumber.PREFETCH;
import static org.absnormal.Threads.awaitUntil;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

/** When a generator works, and when it lets go. */
@Timeout(120)
@ParameterizedClass
@EnumSource(NumberName.class)
class DemandTest {
  private final Generator generator;

  DemandTest(NumberName number) {
    generator = Generator.builder().number(number).build();
  }

  @AfterEach
  void close() {
    generator.close();
  }

  @Test
  void subscribe_withoutDemand_computesNothing() {
    for (Flux<?> stream :
        new Flux<?>[] {
          generator.bits(),
          generator.digits(10, 99_999),
          generator.bytes(9999),
          generator.capital(9)
        }) {
      StepVerifier.create(stream, 0)
          .expectSubscription()
          .expectNoEvent(Duration.ofMillis(50))
          .then(() -> assertThat(generator.bitsComputed()).isZero())
          .thenCancel()
          .verify();
    }
  }

  @ParameterizedTest
  @CsvSource({"2,1,30000", "2,20000,2", "10,1,9000", "10,10000,2", "16,5000,2", "65535,1000,2"})
  void runs_demandMet_stopsWithinThePrefetch(int base, int chunk, int requests) {
    double bits = (double) chunk * requests * Math.log(base) / Math.log(2);
    assertStopsNear(generator.runs(base, 0, ENDLESS, chunk), requests, (long) bits);
  }

  @Test
  void bits_demandMet_stopsWithinThePrefetch() {
    assertStopsNear(generator.bits(), 10_240, 10_240);
  }

  @Test
  void capital_demandMet_stopsWithinThePrefetch() {
    assertStopsNear(generator.capital(15_000), 2, 30_000);
  }

  @Test
  void runs_oneSubscriberBlocks_holdsNobodyUp() throws InterruptedException {
    CountDownLatch stuck = new CountDownLatch(1);
    Semaphore release = new Semaphore(0);
    generator
        .runs(2, 0, 64, 64)
        .subscribeOn(Schedulers.boundedElastic())
        .subscribe(
            run -> {
              stuck.countDown();
              release.acquireUninterruptibly();
            });
    stuck.await();
    StepVerifier.create(generator.runs(2, 0, 50_000, 1000)).expectNextCount(50).verifyComplete();
    release.release();
  }

  @Test
  void cancel_inMidComputation_freesThreadsAndTrees() {
    Disposable subscription = generator.runs(2, 5_000_000, 1, 1).subscribe();
    awaitUntil(() -> generator.bitsComputed() > 1_000_000);
    long working = liveHeap();
    subscription.dispose();
    awaitUntil(() -> Threads.workers().isEmpty());
    assertThat(generator.bitsComputed()).isLessThan(5_000_000);
    assertThat(working - liveHeap()).isGreaterThan(2_000_000);
  }

  @Test
  void close_withOpenStreams_failsThem() {
    StepVerifier.create(generator.digits(10), 1)
        .expectNextCount(1)
        .then(generator::close)
        .thenRequest(Long.MAX_VALUE)
        .thenConsumeWhile(digit -> true)
        .verifyErrorMessage("the generator is closed");
    StepVerifier.create(generator.bits()).verifyError(IllegalStateException.class);
  }

  private void assertStopsNear(Flux<?> stream, long requests, long bits) {
    StepVerifier.create(stream, requests)
        .expectNextCount(requests)
        .then(() -> awaitUntil(Threads::noWorkerIsBusy))
        .then(() -> assertThat(generator.bitsComputed()).isBetween(bits, bits + PREFETCH))
        .thenCancel()
        .verify();
  }

  private static long liveHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
