package org.absnormal.gambler;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.absnormal.Digits;
import org.absnormal.gambler.balanced.BalancedGambler;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class BetTest {
  @Test
  void set_anyBetAndAnyFactorWithinItsError_isEnclosedTightly() {
    Random random = new Random(7);
    Wager wager = Wagers.follow(new BalancedGambler(), 2, List.of(Digits.of(2)), each -> {});
    for (int round = 0; round < 200; round++) {
      BigInteger low = new BigInteger(300, random).subtract(new BigInteger(300, random));
      BigInteger high = low.add(new BigInteger(200 + random.nextInt(120), random));
      Bet bet = new Bet(low, high, new BigInteger(200, random).setBit(0), random.nextInt(99) - 50);
      wager.set(bet, 1.5, 0x1p-10 + 0x1p-49);
      BigFraction farthest = BigFraction.ZERO;
      for (BigInteger end : List.of(low, high)) {
        for (double factor : new double[] {1.5 - 0x1.8p-10, 1.5 + 0x1.8p-10}) {
          BigFraction value =
              Wagers.value(end, bet, -wager.exponent()).multiply(BigFraction.from(factor));
          BigFraction gap = value.subtract(BigFraction.from(wager.center())).abs();
          farthest = gap.compareTo(farthest) > 0 ? gap : farthest;
        }
      }
      assertThat(farthest)
          .isBetween(BigFraction.from(0.999 * wager.radius()), BigFraction.from(wager.radius()));
    }
  }
}
