package org.absnormal;

import static org.absnormal.NormalNumber.ENDLESS;
import static org.absnormal.NormalNumber.PREFETCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.absnormal.reference.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

/** What the streams hold. {@link DemandTest} covers when they work. */
class GeneratorTest {
  private static final Digits NUMBER = Vectors.number();

  @Test
  void runsAndCapital_twoToTheTwentyBits_matchTheVectors() {
    try (Generator generator = Generator.builder().keepWarm().build()) {
      assertThat(all(generator, 2, 0, NUMBER.length(), 1 << 16).equals(NUMBER)).isTrue();
      List<Standing> standings = generator.capital(1 << 20).blockFirst().standings();
      assertThat(standings).hasSameSizeAs(Vectors.capital());
      for (Vectors.Capital row : Vectors.capital()) {
        Standing standing = standings.get(row.base() - 2);
        assertThat(standing.digits()).isEqualTo(row.digits());
        assertThat(standing.phrases()).isEqualTo(row.phrases());
        assertThat(standing.log2Capital()).isCloseTo(row.log2Capital(), within(0.000051));
        assertThat(standing.log2Stake()).isCloseTo(row.log2Stake(), within(0.000051));
      }
      assertThat(generator.basesInPlay()).hasSize(16).startsWith(2).endsWith(17);
    }
  }

  @Test
  void digitsBitsAndBytes_fromTheStart_areTheNumber() {
    Generator generator = Generator.create();
    assertThat(generator.digits(10).take(20).reduce("", (text, d) -> text + d).block())
        .isEqualTo("10144562110051081657");
    assertThat(generator.bits().take(3000).collectList().block())
        .containsExactlyElementsOf(NUMBER.slice(0, 3000));
    assertThat(generator.bytes(100).skip(1).blockFirst())
        .isEqualTo(NUMBER.slice(800, 1600).toBytes());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8, 10, 36, 37, 256, 1000, 65_535, 65_536})
  void runs_anyOffsetAndChunk_areTheNumbersDigits(int base) {
    Random random = new Random(base);
    Digits expected =
        Samples.fraction(
            base,
            1200,
            Samples.valueOf(NUMBER.slice(0, 20_000)),
            BigInteger.TWO.pow(20_000),
            false);
    Generator generator = Generator.create();
    for (int round = 0; round < 8; round++) {
      int from = random.nextInt(600);
      int count = random.nextInt(600);
      int chunk = 1 + random.nextInt(1 << random.nextInt(10));
      assertThat(all(generator, base, from, count, chunk))
          .isEqualTo(expected.slice(from, from + count));
    }
  }

  @Test
  void runs_manySubscribersAtOnce_eachGetTheirOwnBits() {
    Generator generator = Generator.create();
    Flux<Boolean> right =
        Flux.range(0, 200)
            .flatMap(
                i ->
                    generator
                        .runs(2, 97L * i, 5000, 1 + i)
                        .limitRate(1 + i % 7)
                        .collectList()
                        .map(
                            runs ->
                                Digits.concat(2, runs)
                                    .equals(NUMBER.slice(97 * i, 97 * i + 5000))));
    assertThat(right.collectList().block()).hasSize(200).containsOnly(true);
  }

  @Test
  void continuing_decimalPrefix_beginsWithIt() {
    Generator generator = Generator.continuing(Digits.parse(10, "19991231"));
    assertThat(all(generator, 10, 0, 30, 7).toString()).startsWith("19991231").hasSize(30);
  }

  @Test
  void runs_beyondTheLimit_emitWhatIsCertainAndThenSaySo() {
    Generator generator = Generator.builder().maxBits(100).build();
    StepVerifier.create(generator.runs(2, 0, ENDLESS, 64))
        .expectNext(NUMBER.slice(0, 64), NUMBER.slice(64, 100))
        .verifyErrorMessage("the limit of 100 bits is reached");
    StepVerifier.create(generator.runs(10, 20, ENDLESS, 64))
        .expectNext(Digits.parse(10, "7412284723"))
        .verifyError(LimitException.class);
    StepVerifier.create(generator.runs(10, 20, 9, 64)).expectNextCount(1).verifyComplete();
    for (int base : new int[] {2, 7, 16}) {
      for (long from : new long[] {100, Long.MAX_VALUE - 1, Long.MAX_VALUE}) {
        StepVerifier.create(generator.digits(base, from)).verifyError(LimitException.class);
        StepVerifier.create(generator.runs(base, from, 0, 1)).verifyComplete();
      }
    }
    StepVerifier.create(generator.capital(60)).expectNextCount(1).verifyError(LimitException.class);
    assertThat(generator.bitsComputed()).isEqualTo(100);
  }

  @Test
  void capital_everySoManyBits_endsAtTheLastBit() {
    List<Snapshot> snapshots = Generator.create().capital(250, 100, Set.of()).collectList().block();
    assertThat(snapshots).extracting(Snapshot::position).containsExactly(100L, 200L, 250L);
    assertThat(snapshots.get(0).standings()).extracting(Standing::base).containsExactly(2, 3, 4, 5);
    assertThat(Generator.create().capital(0, 100, Set.of()).single().block())
        .isEqualTo(new Snapshot(0, List.of()));
    assertThat(snapshots.get(2))
        .isEqualTo(Generator.create().capital(250, 1, Set.of()).blockLast());
  }

  @Test
  void store_reopened_servesItsBitsAndBetsOnlyOnNewOnes(@TempDir Path directory) {
    try (Generator first = Generator.builder().store(directory).build()) {
      all(first, 2, 0, 30_000, 1000);
    }
    List<CloseCall> calls = new CopyOnWriteArrayList<>();
    try (Generator second = Generator.builder().store(directory).onCloseCall(calls::add).build()) {
      assertThat(second.bitsComputed()).isEqualTo(30_000);
      assertThat(all(second, 2, 0, 40_000, PREFETCH)).isEqualTo(NUMBER.slice(0, 40_000));
    }
    assertThat(calls).isNotEmpty().allMatch(call -> call.position() >= 30_000);
  }

  @Test
  void runs_afterAFailedComputation_startAfresh() {
    List<RuntimeException> failures = new ArrayList<>(List.of(new IllegalStateException("once")));
    Generator generator =
        Generator.builder()
            .onCloseCall(
                call -> {
                  if (call.position() > 100 && !failures.isEmpty()) {
                    throw failures.remove(0);
                  }
                })
            .build();
    StepVerifier.create(generator.runs(2, 0, 5000, 5000)).verifyErrorMessage("once");
    assertThat(all(generator, 2, 0, 5000, 5000)).isEqualTo(NUMBER.slice(0, 5000));
  }

  @Test
  void arguments_outOfRange_areRefusedAtOnce() {
    Generator generator = Generator.create();
    assertThatIllegalArgumentException().isThrownBy(() -> generator.digits(1));
    assertThatIllegalArgumentException().isThrownBy(() -> generator.digits(65_537));
    assertThatIllegalArgumentException().isThrownBy(() -> generator.digits(10, -1));
    assertThatIllegalArgumentException().isThrownBy(() -> generator.runs(2, 0, -1, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> generator.bytes(0));
    assertThatIllegalArgumentException().isThrownBy(() -> generator.capital(0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Generator.continuing(Digits.of(10, new int[301_031])))
        .withMessage("the prefix is longer than 1,000,000 bits");
  }

  private static Digits all(NormalNumber number, int base, long from, long count, int chunk) {
    List<Digits> runs = number.runs(base, from, count, chunk).collectList().block();
    assertThat(runs.subList(0, (int) (count / chunk))).allMatch(run -> run.length() == chunk);
    return Digits.concat(base, runs);
  }
}
