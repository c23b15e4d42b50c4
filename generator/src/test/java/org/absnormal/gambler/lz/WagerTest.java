package org.absnormal.gambler.lz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.absnormal.conversion.Conversion;
import org.absnormal.conversion.Run;
import org.absnormal.gambler.Bet;
import org.absnormal.gambler.Gambler;
import org.absnormal.gambler.Horizon;
import org.absnormal.gambler.Wager;
import org.absnormal.reference.Reference;
import org.absnormal.reference.Vectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

class WagerTest {
  private static final Gambler GAMBLER = new LempelZivGambler();

  private final Random random = new Random(Long.getLong("seed", 3));

  @Test
  void exactBet_everyRowOfTheVectors_matches() {
    for (Vectors.Bet row : Vectors.bets()) {
      assertThat(Horizon.digits(row.base(), row.bits().length())).isEqualTo(row.horizon());
      Wager wager = follow(row.base(), List.of(Digits.parse(2, row.bits())), each -> {});
      assertThat(exactBet(wager)).as("%s", row).isEqualByComparingTo(row.bet());
    }
  }

  @Test
  void exactBet_randomAndHostileBits_equalsTheReference() {
    for (int round = 0; round < 60; round++) {
      int base = 2 + random.nextInt(5);
      Digits bits = sample(base, 1 + random.nextInt(260));
      Wager wager = follow(base, Samples.cut(bits, 40, random), each -> {});
      assertThat(exactBet(wager))
          .as("base %d after %s", base, bits)
          .isEqualByComparingTo(Reference.bet(base, bits.toString()));
    }
  }

  @Test
  void narrowAndSharpen_alongAnyBits_alwaysEncloseTheExactBet() {
    int[] narrowings = {0};
    for (int round = 0; round < 24; round++) {
      int base = 2 + round % 8;
      int start = (int) Math.max(0, GAMBLER.firstBet(base) - 10 + random.nextInt(3) * 600);
      Digits bits = sample(base, start + 150);
      List<Digits> runs = Samples.cut(bits.slice(start, bits.length()), 3, random);
      runs.add(0, bits.slice(0, start));
      follow(base, runs, wager -> narrowings[0] += checkEveryLevel(wager));
    }
    assertThat(narrowings[0]).isGreaterThan(1000);
  }

  /** Returns how often ranks narrowed the wager. */
  private static int checkEveryLevel(Wager wager) {
    Bet bet = wager.bet(Wager.EXACT);
    BigInteger denominator = bet.denominator();
    assertThat(Math.abs(scaled(bet.low(), denominator, wager.bound()))).isLessThan(1);
    int narrowings = -1;
    do {
      narrowings++;
      double exact = scaled(bet.low(), denominator, wager.exponent());
      assertThat(exact).isCloseTo(wager.center(), within(wager.radius()));
    } while (wager.narrow());
    while (wager.sharpen()) {
      double exact = scaled(bet.low(), denominator, wager.exponent());
      assertThat(exact).isCloseTo(wager.center(), within(wager.radius()));
    }
    assertThat(wager.radius()).isLessThanOrEqualTo(Math.abs(wager.center()) * 0x1p-38);
    return narrowings;
  }

  /** Returns numerator / denominator / 2^exponent. */
  private static double scaled(BigInteger numerator, BigInteger denominator, long exponent) {
    int shift = denominator.bitLength() - numerator.bitLength() + 80;
    BigInteger quotient = numerator.shiftLeft(shift).divide(denominator);
    return Math.scalb(quotient.doubleValue(), (int) (-shift - exponent));
  }

  private Digits sample(int base, int length) {
    return random.nextInt(3) == 0
        ? Samples.random(2, length, random)
        : Samples.hostile(2, base, length, random);
  }

  private static Wager follow(int base, List<Digits> runs, Consumer<Wager> each) {
    return Flux.fromIterable(runs)
        .map(Run::of)
        .transform(Conversion.toBase(base))
        .transform(GAMBLER.martingale(base))
        .doOnNext(each)
        .blockLast();
  }

  private static BigFraction exactBet(Wager wager) {
    Bet bet = wager.bet(Wager.EXACT);
    assertThat(bet.high()).isEqualTo(bet.low());
    return BigFraction.of(bet.low().shiftLeft((int) wager.position() + 1), bet.denominator());
  }
}
