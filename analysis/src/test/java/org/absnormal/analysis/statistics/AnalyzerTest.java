package org.absnormal.analysis.statistics;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.absnormal.Digits;
import org.absnormal.LimitException;
import org.absnormal.analysis.report.ReportFormat;
import org.absnormal.analysis.work.Job;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.publisher.TestPublisher;
import reactor.util.context.Context;

class AnalyzerTest {
  private static final Duration TIMEOUT = Duration.ofSeconds(60);
  private static final Digits DIGITS = Digits.of(20, new Random(1).ints(3000, 0, 20).toArray());
  private static final Analyzer ANALYZER = Analyzer.create();

  @Test
  void analyze_anyRunsOnAnyThread_giveOneResultEachTime() {
    Flux<Digits> single =
        Flux.fromIterable(DIGITS)
            .map(digit -> Digits.of(20, digit))
            .publishOn(Schedulers.parallel());
    Mono<String> report =
        ANALYZER
            .analyze(single)
            .flatMap(ReportFormat.JSON::render)
            .subscribeOn(Schedulers.parallel());
    String whole = ANALYZER.analyze(Mono.just(DIGITS)).flatMap(ReportFormat.JSON::render).block();
    assertThat(report.repeat(1).collectList().block(TIMEOUT)).containsExactly(whole, whole);
  }

  @Test
  void bases_byDefault_areTheUsualAndTheOwn() {
    assertThat(ANALYZER.analyze(Mono.just(DIGITS)).block().bases().stream().map(BaseAnalysis::base))
        .containsExactly(2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 20);
    assertThatIllegalArgumentException().isThrownBy(() -> ANALYZER.bases(List.of()));
    assertThatIllegalArgumentException().isThrownBy(() -> ANALYZER.bases(List.of(10, 1)));
  }

  @Test
  void analyze_subscribersContext_reachesTheInput() {
    Mono<Digits> input = Mono.deferContextual(context -> Mono.just(context.get(Digits.class)));
    assertThat(
            ANALYZER.analyze(input).contextWrite(Context.of(Digits.class, DIGITS)).block().digits())
        .isEqualTo(3000);
  }

  @Test
  void analyze_noRunOrTwoBases_fails() {
    assertThat(failure(ANALYZER.analyze(Flux.empty()))).hasMessageContaining("no digits");
    assertThat(failure(ANALYZER.analyze(Flux.just(DIGITS, Digits.of(2, 1)))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("expected base 20, got base 2");
  }

  @Test
  void analyze_endlessInput_isCancelledAtTheLimit() {
    AtomicInteger cancels = new AtomicInteger();
    Flux<Digits> endless = Flux.just(DIGITS).repeat().doOnCancel(cancels::incrementAndGet);
    assertThat(failure(Job.start(job -> Sample.read(endless, 1 << 20, job))))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("in a heap of 1 MB");
    assertThat(cancels).hasValue(1);
  }

  @Test
  void analyze_whateverIsThrownAnywhere_isTheError() {
    for (Error error : List.of(new OutOfMemoryError(), new LinkageError(), new AssertionError())) {
      Runnable raise =
          () -> {
            throw error;
          };
      Flux<Digits> input = Flux.just(DIGITS);
      assertThat(
              List.of(
                  ANALYZER.analyze(Flux.error(error)),
                  ANALYZER.analyze(subscriber -> raise.run()),
                  ANALYZER.analyze(input.hide().doOnNext(run -> raise.run())),
                  ANALYZER.doOnBase(one -> raise.run()).analyze(input),
                  Job.start(
                      job -> {
                        job.forEach(input.publishOn(Schedulers.parallel()), run -> raise.run());
                        return 0;
                      })))
          .allSatisfy(result -> assertThat(failure(result)).isSameAs(error));
    }
  }

  @Test
  void cancel_whileWaitingForInput_cancelsItAndEndsTheThread() throws Exception {
    TestPublisher<Digits> input = TestPublisher.create();
    CompletableFuture<Thread> worker = new CompletableFuture<>();
    Disposable subscription =
        ANALYZER
            .analyze(input.flux().doOnRequest(n -> worker.complete(Thread.currentThread())))
            .subscribe();
    Thread thread = worker.get(TIMEOUT.toSeconds(), SECONDS);
    subscription.dispose();
    assertEnds(thread);
    input.assertCancelled();
  }

  @Test
  void cancel_whileWorking_leavesTheOtherBasesUndone() throws Exception {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    AtomicInteger done = new AtomicInteger();
    CompletableFuture<Disposable> subscription = new CompletableFuture<>();
    CompletableFuture<Thread> first = new CompletableFuture<>();
    subscription.complete(
        ANALYZER
            .bases(IntStream.range(2, 1000).boxed().toList())
            .doOnBase(
                one -> {
                  subscription.join().dispose();
                  threads.add(Thread.currentThread());
                  done.incrementAndGet();
                })
            .analyze(Flux.just(DIGITS).doOnSubscribe(s -> first.complete(Thread.currentThread())))
            .subscribe());
    assertEnds(first.get(TIMEOUT.toSeconds(), SECONDS));
    assertThat(done).hasPositiveValue().hasValue(threads.size());
  }

  @Test
  void cancel_withinABase_stopsEachStatistic() throws Exception {
    CompletableFuture<Job> started = new CompletableFuture<>();
    Disposable subscription =
        Job.start(
                work -> {
                  started.complete(work);
                  work.forEach(Flux.never(), item -> {});
                  return 0;
                })
            .subscribe();
    Job job = started.get(TIMEOUT.toSeconds(), SECONDS);
    subscription.dispose();
    assertThatThrownBy(() -> new BlockCensus(DIGITS, job))
        .isInstanceOf(CancellationException.class);
    assertThatThrownBy(() -> DiscrepancySearch.of(DIGITS, 3000, job))
        .isInstanceOf(CancellationException.class);
  }

  private static void assertEnds(Thread thread) throws InterruptedException {
    thread.join(TIMEOUT.toMillis());
    assertThat(thread.isAlive()).isFalse();
  }

  private static Throwable failure(Mono<?> result) {
    return result.materialize().block(TIMEOUT).getThrowable();
  }
}
