package org.absnormal.analysis.verify;

import static org.absnormal.NumberName.BALANCED;
import static org.absnormal.NumberName.LZ;
import static org.absnormal.analysis.verify.Fixtures.bits;
import static org.absnormal.analysis.verify.Fixtures.flip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.LimitException;
import org.absnormal.NumberName;
import org.absnormal.analysis.verify.Verification.Outcome;
import org.absnormal.analysis.verify.Verification.Reason;
import org.absnormal.analysis.verify.Verifier.Progress;
import org.absnormal.analysis.verify.Verifier.Stage;
import org.absnormal.analysis.work.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class VerifierTest {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  @ParameterizedTest
  @EnumSource
  void verify_runsOfTheNumber_pass(NumberName number) {
    Flux<Digits> runs = Flux.just(bits(number, 3001)).transform(DigitOperators.chunks(77));
    Verification result = Verifier.of(number).withSamples(20, 7).verify(runs).block(PATIENCE);
    assertThat(result.passed()).isTrue();
    assertThat(result.length()).isEqualTo(3001);
    assertThat(result.equalToGenerator()).hasValue(3001);
    assertThat(result.fault()).isEmpty();
    assertThat(result.recomputed()).containsKeys(Reason.END, Reason.RANDOM);
  }

  /** Base 17 enters after 535,752 bits, and base 2 starts blocks of 15 after 524,288. */
  @Test
  void verify_balancedAcrossALateEntry_samplesItAndTheBlockStarts() {
    Verification result =
        verify(Verifier.of(BALANCED).exactOnly().withSamples(50, 0), bits(BALANCED, 540_000));
    assertThat(result.passed()).isTrue();
    assertThat(result.recomputed().get(Reason.ENTRY)).isGreaterThan(100);
    Selection selection =
        new Selection(0, 540_000)
            .sample(
                new Recomputation(BALANCED, Digits.of(2), new Job()).definition(),
                new Sampling(1, 0, List.of()));
    assertThat(selection.all()).contains(524_193, 524_288, 535_651, 535_752);
  }

  @ParameterizedTest
  @CsvSource({"01,10000", "0,20000", "1,20000"})
  void verify_balancedAfterALongPrefixOnABoundary_agreesWithTheGenerator(String period, int times) {
    Digits prefix = Digits.parse(2, period.repeat(times));
    Verifier verifier = Verifier.of(BALANCED).withPrefix(prefix).exactOnly().withSamples(20, 0);
    try (Generator generator = Generator.builder().number(BALANCED).prefix(prefix).build()) {
      Verification result = verifier.verify(generator.runs(2, 0, 21_000, 4096)).block(PATIENCE);
      assertThat(result.passed()).as(result.toString()).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource
  void verify_flippedBit_isNamedAndBlamesNoOtherNumber(NumberName number) {
    Verification result =
        verify(Verifier.of(number).withSamples(0, 0), flip(bits(number, 2000), 1234));
    assertThat(result.outcome()).isEqualTo(Outcome.WRONG_BIT);
    assertThat(result.fault()).hasValue(1234);
    assertThat(result.otherNumber()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"LZ,BALANCED", "BALANCED,LZ"})
  void verify_theOtherNumber_namesIt(NumberName asked, NumberName given) {
    assertThat(verify(Verifier.of(asked), bits(given, 500)).otherNumber()).hasValue(given);
  }

  @Test
  void verify_earlyWrongBit_sparesTheLaterStages() {
    List<Progress> reports = new CopyOnWriteArrayList<>();
    Verifier verifier =
        Verifier.of(LZ).exactOnly().withSamples(0, 0).withPositions(List.of(300L, 99_999L));
    assertThat(verify(verifier.onProgress(reports::add), flip(bits(LZ, 100_000), 300)).fault())
        .hasValue(300);
    assertThat(reports.get(reports.size() - 1).done()).isBetween(300L, 99_999L);
  }

  @Test
  void verify_reportsItsStagesInOrder() {
    List<Progress> reports = new CopyOnWriteArrayList<>();
    Verifier verifier = Verifier.of(LZ).withPrefix(bits(LZ, 9)).withSamples(1, 0);
    verify(verifier.onProgress(reports::add), bits(LZ, 300));
    assertThat(
            reports.stream().filter(report -> report.done() == report.total()).map(Progress::stage))
        .containsExactly(Stage.PREFIX, Stage.GENERATOR, Stage.RECOMPUTATION);
  }

  @Test
  void recompute_bitsRightWhereTheGeneratorDiffers_blamesTheGenerator() {
    Verification result = check(bits(LZ, 100)).recompute(new Comparison(40, List.of(70)));
    assertThat(result.outcome()).isEqualTo(Outcome.WRONG_GENERATOR);
    assertThat(result.fault()).hasValue(40);
    assertThat(result.recomputed()).isEqualTo(Map.of(Reason.MISMATCH, 1));
  }

  @Test
  void recompute_bitWrongWhereTheGeneratorAgrees_isFoundAsACloseCall() {
    Verification result =
        check(flip(bits(LZ, 100), 40)).recompute(new Comparison(100, List.of(40, 70)));
    assertThat(result.outcome()).isEqualTo(Outcome.WRONG_BIT);
    assertThat(result.fault()).hasValue(40);
    assertThat(result.recomputed()).isEqualTo(Map.of(Reason.CLOSE_CALL, 1));
  }

  @Test
  void verify_nothingThatCanBeChecked_fails() {
    Verifier verifier = Verifier.of(LZ);
    assertThatIllegalArgumentException().isThrownBy(() -> verifier.withSamples(-1, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> verify(verifier, Digits.of(2)));
    assertThatIllegalArgumentException().isThrownBy(() -> verify(verifier, Digits.of(10, 1)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> verify(verifier.withPositions(List.of(8L)), bits(LZ, 8)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> verify(verifier.exactOnly().withSamples(0, 0), bits(LZ, 8)));
  }

  @Test
  void verify_endlessBits_endAtTheLimit() {
    Flux<Digits> endless = Flux.just(bits(LZ, 1_000_000)).repeat();
    assertThatThrownBy(() -> Verifier.of(LZ).verify(endless).block(PATIENCE))
        .isInstanceOf(LimitException.class);
  }

  @ParameterizedTest
  @EnumSource
  void verify_fatalErrorInAStage_isSignalled(Stage stage) {
    Error fatal = new OutOfMemoryError("pretended");
    Verifier verifier =
        Verifier.of(LZ)
            .withPrefix(bits(LZ, 9))
            .onProgress(
                report -> {
                  if (report.stage() == stage && report.done() > 0) {
                    throw fatal;
                  }
                });
    Mono<Throwable> error =
        verifier
            .verify(Flux.just(bits(LZ, 100)))
            .materialize()
            .map(signal -> signal.getThrowable());
    assertThat(error.block(PATIENCE)).isSameAs(fatal);
  }

  @Test
  void verify_cancelled_startsNoFurtherPassAndEndsItsThread() throws Exception {
    Disposable.Swap subscription = Disposables.swap();
    CompletableFuture<Thread> worker = new CompletableFuture<>();
    AtomicInteger reports = new AtomicInteger();
    Verifier verifier =
        Verifier.of(LZ)
            .exactOnly()
            .onProgress(
                report -> {
                  reports.incrementAndGet();
                  worker.complete(Thread.currentThread());
                  subscription.dispose();
                });
    CompletableFuture<Digits> input = new CompletableFuture<>();
    subscription.update(verifier.verify(Mono.fromFuture(input)).subscribe());
    input.complete(bits(LZ, 1_000_000));
    Thread thread = worker.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    thread.join(PATIENCE.toMillis());
    assertThat(thread.isAlive()).isFalse();
    assertThat(reports).hasValue(1);
  }

  private static Verification verify(Verifier verifier, Digits bits) {
    return verifier.verify(Flux.just(bits)).block(PATIENCE);
  }

  private static Check check(Digits bits) {
    Settings settings =
        new Settings(LZ, Digits.of(2), new Sampling(0, 0, List.of()), true, report -> {});
    return new Check(settings, Digits.of(2), bits, new Job());
  }
}
