package org.absnormal.gambler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import org.absnormal.Digits;
import org.absnormal.conversion.Conversion;
import org.absnormal.conversion.Run;
import org.apache.commons.numbers.fraction.BigFraction;
import reactor.core.publisher.Flux;

/** The contract of {@link Wager}, for any gambler's tests. */
public final class Wagers {
  private Wagers() {}

  /** Sends runs of bits through a base's two operators, and returns the last wager. */
  public static Wager follow(Gambler gambler, int base, List<Digits> runs, Consumer<Wager> each) {
    return Flux.fromIterable(runs)
        .map(Run::of)
        .transform(Conversion.toBase(base))
        .transform(gambler.martingale(base))
        .doOnNext(each)
        .blockLast();
  }

  /** Checks that every level encloses the exact bet, and returns how often the wager narrowed. */
  public static int checkEveryLevel(Wager wager) {
    double[] first = {wager.center(), wager.radius()};
    long firstExponent = wager.exponent();
    Bet bet = wager.bet(Wager.EXACT);
    assertThat(Math.abs(scaled(bet, wager.bound()))).isLessThan(1);
    assertThat(scaled(bet, firstExponent)).isCloseTo(first[0], within(first[1]));
    int narrowings = 0;
    for (; wager.narrow(); narrowings++) {
      assertThat(scaled(bet, wager.exponent())).isCloseTo(wager.center(), within(wager.radius()));
    }
    while (wager.sharpen()) {
      // In fractions, as the radius is now of the size of a rounding.
      BigFraction gap =
          value(bet.low(), bet, -wager.exponent()).subtract(BigFraction.from(wager.center()));
      assertThat(gap.abs()).isLessThanOrEqualTo(BigFraction.from(wager.radius()));
    }
    assertThat(wager.radius()).isLessThanOrEqualTo(Math.abs(wager.center()) * 0x1p-38);
    return narrowings;
  }

  /** Returns the bet as the definitions have it, without the factor 2^−(n+1). */
  public static BigFraction exactBet(Wager wager) {
    Bet bet = wager.bet(Wager.EXACT);
    assertThat(bet.high()).isEqualTo(bet.low());
    return value(bet.low(), bet, wager.position() + 1);
  }

  /** Returns an end of a bet, times 2^shift. */
  public static BigFraction value(BigInteger end, Bet bet, long shift) {
    int exponent = end.signum() == 0 ? 0 : Math.toIntExact(bet.exponent() + shift);
    return BigFraction.of(
        end.shiftLeft(Math.max(0, exponent)), bet.denominator().shiftLeft(Math.max(0, -exponent)));
  }

  /** Returns an exact bet over 2^exponent. */
  public static double scaled(Bet bet, long exponent) {
    int shift = bet.denominator().bitLength() - bet.low().bitLength() + 80;
    BigInteger quotient = bet.low().shiftLeft(shift).divide(bet.denominator());
    return Math.scalb(quotient.doubleValue(), (int) (bet.exponent() - shift - exponent));
  }
}
