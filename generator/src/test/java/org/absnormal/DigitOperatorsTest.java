package org.absnormal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.absnormal.reference.Word;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

class DigitOperatorsTest {
  private final TestPublisher<Digits> source = TestPublisher.create();

  @Test
  void toBase_onABoundary_holdsDigitsBackUntilTheInputLeavesIt() {
    StepVerifier.create(source.flux().transform(DigitOperators.toBase(3)).map(Digits::toString))
        .then(() -> source.next(Digits.parse(10, "3333"), Digits.parse(10, "3")))
        .then(() -> source.next(Digits.parse(10, "4")))
        .expectNext("100000000000")
        .thenCancel()
        .verify();
    source.assertCancelled();
  }

  @Test
  void operators_mixedBases_fail() {
    Flux<Digits> mixed = Flux.just(Digits.of(10), Digits.of(7, 1));
    for (Flux<?> stream :
        List.of(
            mixed.transform(DigitOperators.toBase(2)),
            mixed.transform(DigitOperators.martingale()),
            mixed.transform(DigitOperators.capital(5, Set.of())),
            mixed.transform(DigitOperators.chunks(5)))) {
      StepVerifier.create(stream.then()).verifyErrorMessage("expected base 10, got base 7");
    }
  }

  @Test
  void chunks_backpressured_requestsOnlyWhatAChunkLacks() {
    StepVerifier.create(source.flux().transform(DigitOperators.chunks(3)).map(Digits::toString), 0)
        .then(() -> source.assertMaxRequested(0))
        .thenRequest(1)
        .then(() -> source.next(Digits.parse(10, "12")).next(Digits.parse(10, "34567")))
        .expectNext("123")
        .thenRequest(1)
        .expectNext("456")
        .then(() -> source.assertMaxRequested(0).error(new LimitException("end")))
        .thenRequest(1)
        .expectNext("7")
        .verifyErrorMessage("end");
  }

  @Test
  void martingale_digitByDigit_followsTheReferenceThroughEntryAndSavings() {
    Random random = new Random(5);
    int savings = 0;
    for (int round = 0; round < 16; round++) {
      int base = 2 + round % 4;
      int[] digits = random.ints(300, 0, 1 + random.nextInt(base)).toArray();
      Word word = Word.empty(base);
      for (Standing standing :
          Flux.just(Digits.of(base, digits))
              .transform(DigitOperators.chunks(1))
              .transform(DigitOperators.martingale())
              .toIterable()) {
        word = word.append(digits[word.length()]);
        assertThat(standing.digits()).isEqualTo(word.length());
        assertThat(standing.phrases()).isEqualTo(word.phrases());
        assertThat(standing.log2Capital()).isCloseTo(log2(word.capital()), within(1e-9));
        assertThat(standing.log2Stake()).isCloseTo(log2(word.stake()), within(1e-9));
      }
      savings += word.taken();
    }
    assertThat(savings).isPositive();
  }

  @Test
  void capital_namedBases_reportsThemEnteredOrNot() {
    Digits input = Samples.random(10, 20_000, new Random(6));
    Snapshot last =
        Flux.just(input)
            .transform(DigitOperators.capital(Long.MAX_VALUE, Set.of(65_536, 10)))
            .blockLast();
    assertThat(last.position()).isEqualTo(20_000);
    assertThat(last.standings()).extracting(Standing::entered).containsExactly(true, false);
    assertThat(last.standings().get(0))
        .isEqualTo(Flux.just(input).transform(DigitOperators.martingale()).blockLast());
  }

  private static double log2(BigFraction value) {
    return log2(value.getNumerator().abs()) - log2(value.getDenominator().abs());
  }

  private static double log2(BigInteger value) {
    int shift = value.bitLength() - 60;
    return shift + Math.log(value.shiftRight(shift).doubleValue()) / Math.log(2);
  }
}
