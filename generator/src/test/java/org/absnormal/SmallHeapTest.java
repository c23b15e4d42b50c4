package org.absnormal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;

/** Work that outgrows a small heap, each in a JVM of its own. */
class SmallHeapTest {
  /** The JVM exits at the first OutOfMemoryError, so the limit must come before any. */
  @ParameterizedTest
  @CsvSource({
    "CAPITAL, 24, no room for the trees",
    "DECIMALS, 16, the limit of",
    "BALANCED_DECIMALS, 16, the limit of",
    "CAPITAL_OF_ZEROS, 32, no room for the trees",
    "CAPITAL_OF_RANDOM, 32, no room for the trees",
    "MARTINGALE_OF_RANDOM, 16, no room for the trees",
    "DECIMALS_OF_RANDOM, 32, no room for converting"
  })
  void work_beyondTheHeap_isRefusedByALimit(Work work, int megabytes, String cause)
      throws Exception {
    assertThat(run(work, "-Xmx" + megabytes + "m", "-XX:+ExitOnOutOfMemoryError"))
        .containsPattern("[1-9]\\d* items, then org.absnormal.LimitException: .*" + cause);
  }

  @ParameterizedTest
  @CsvSource({"PAST_THE_DEFAULT_LIMIT", "ONE_HUGE_CHUNK"})
  void work_thatNoLimitCovers_endsInTheError(Work work) throws Exception {
    assertThat(run(work, "-Xmx8m")).contains("then java.lang.OutOfMemoryError");
  }

  @ParameterizedTest
  @CsvSource({"HUNDREDS_OF_BASES"})
  void work_thatFitsInTurns_completes(Work work) throws Exception {
    assertThat(run(work, "-Xmx16m", "-XX:+ExitOnOutOfMemoryError")).endsWith("then the end");
  }

  private static String run(Work work, String... options) throws Exception {
    return Fork.run(List.of(options), Work.class, work.name());
  }

  enum Work {
    CAPITAL,
    DECIMALS,
    BALANCED_DECIMALS,
    CAPITAL_OF_ZEROS,
    CAPITAL_OF_RANDOM,
    MARTINGALE_OF_RANDOM,
    DECIMALS_OF_RANDOM,
    PAST_THE_DEFAULT_LIMIT,
    ONE_HUGE_CHUNK,
    HUNDREDS_OF_BASES;

    public static void main(String[] arguments) {
      long[] items = {0};
      String end =
          valueOf(arguments[0]).stream()
              .doOnNext(item -> items[0]++)
              .ignoreElements()
              .materialize()
              .map(signal -> signal.isOnError() ? "" + signal.getThrowable() : "the end")
              .block();
      System.out.println(items[0] + " items, then " + end);
    }

    private Flux<?> stream() {
      Flux<Digits> random = endless(new Random(1)::nextBytes);
      return switch (this) {
        case CAPITAL -> Generator.create().capital(100_000);
        case DECIMALS -> Generator.create().digits(10);
        case BALANCED_DECIMALS -> Generator.balanced().digits(10);
        case CAPITAL_OF_ZEROS ->
            endless(bytes -> {}).transform(DigitOperators.capital(100_000, Set.of()));
        case CAPITAL_OF_RANDOM -> random.transform(DigitOperators.capital(100_000, Set.of()));
        case MARTINGALE_OF_RANDOM -> random.transform(DigitOperators.martingale());
        case DECIMALS_OF_RANDOM -> random.transform(DigitOperators.toBase(10));
        case PAST_THE_DEFAULT_LIMIT ->
            Generator.builder().maxBits(1_000_000_000).build().digits(10);
        case ONE_HUGE_CHUNK -> random.transform(DigitOperators.chunks(Integer.MAX_VALUE));
        case HUNDREDS_OF_BASES -> {
          Generator generator = Generator.continuing(Samples.random(2, 200_000, new Random(1)));
          yield Flux.range(300, 300).flatMap(base -> generator.runs(base, 20_000, 9, 9), 300);
        }
      };
    }

    private static Flux<Digits> endless(Consumer<byte[]> filler) {
      return Flux.generate(
          sink -> {
            byte[] bytes = new byte[1 << 14];
            filler.accept(bytes);
            sink.next(Digits.fromBytes(2, bytes, bytes.length * Byte.SIZE));
          });
    }
  }
}
