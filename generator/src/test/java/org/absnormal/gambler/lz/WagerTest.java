package org.absnormal.gambler.lz;

import static org.absnormal.gambler.Wagers.checkEveryLevel;
import static org.absnormal.gambler.Wagers.exactBet;
import static org.absnormal.gambler.Wagers.follow;
import static org.absnormal.gambler.Wagers.scaled;
import static org.absnormal.gambler.Wagers.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.absnormal.gambler.Bet;
import org.absnormal.gambler.Gambler;
import org.absnormal.gambler.Horizon;
import org.absnormal.gambler.Wager;
import org.absnormal.reference.Reference;
import org.absnormal.reference.Vectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class WagerTest {
  private static final Gambler GAMBLER = new LempelZivGambler();

  private final Random random = new Random(Long.getLong("seed", 3));

  @Test
  void exactBet_everyRowOfTheVectors_matches() {
    for (Vectors.Bet row : Vectors.bets()) {
      assertThat(Horizon.digits(row.base(), row.bits().length())).isEqualTo(row.horizon());
      Wager wager = follow(GAMBLER, row.base(), List.of(Digits.parse(2, row.bits())), each -> {});
      assertThat(exactBet(wager)).as("%s", row).isEqualByComparingTo(row.bet());
    }
  }

  @Test
  void exactBet_randomAndHostileBits_equalsTheReference() {
    for (int round = 0; round < 60; round++) {
      int base = 2 + random.nextInt(5);
      Digits bits = sample(base, 1 + random.nextInt(260));
      Wager wager = follow(GAMBLER, base, Samples.cut(bits, 40, random), each -> {});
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
      follow(GAMBLER, base, runs, wager -> narrowings[0] += checkEveryLevel(wager));
    }
    assertThat(narrowings[0]).isGreaterThan(1000);
  }

  /** Points that were placed for an earlier bit may still be ahead of the martingale. */
  @Test
  void narrow_afterManyBitsUnasked_enclosesTheExactBetTightly() {
    for (int base : new int[] {3, 5, 6}) {
      Digits bits = Samples.random(2, 1800, random);
      List<Digits> runs = Samples.cut(bits.slice(1200, 1800), 14, random);
      runs.add(0, bits.slice(0, 1200));
      int[] narrowings = {0};
      follow(GAMBLER, base, runs, wager -> narrowings[0] += checkEveryLevel(wager));
      assertThat(narrowings[0]).isGreaterThan(3 * runs.size());
    }
  }

  /** The gambler is so rich that it saves within the phrases that ranks would skip over. */
  @Test
  void narrow_whileSavingsAreDue_enclosesTheExactBet() {
    for (int base : new int[] {3, 5, 6}) {
      int[] digits =
          random.ints(400, 0, 12).map(draw -> draw < 2 ? draw * (base - 1) : 1).toArray();
      BigInteger value = Samples.valueOf(Digits.of(base, digits));
      Digits bits = Samples.fraction(2, 500, value, BigInteger.valueOf(base).pow(400), false);
      follow(GAMBLER, base, Samples.cut(bits, 6, random), wager -> checkEveryLevel(wager));
    }
  }

  /**
   * The tree favours the middle digits, so its shares err as far one way as the other. That brings
   * the three points' errors near their bound. The gambler stays too poor to save.
   */
  @Test
  void narrow_treeThatIsFarFromEven_enclosesTheExactBet() {
    int length = 40_000;
    int[] digits = random.ints(length, 0, 9).map(draw -> draw < 4 ? draw % 2 * 2 : 1).toArray();
    BigInteger value = Samples.valueOf(Digits.of(3, digits));
    Digits start = Samples.fraction(2, 63_000, value, BigInteger.valueOf(3).pow(length), false);
    List<Digits> runs = Samples.cut(Samples.random(2, 700, random), 2, random);
    runs.add(0, start);
    int[] narrowings = {0};
    follow(
        GAMBLER,
        3,
        runs,
        wager -> {
          for (Bet bet = wager.bet(128); wager.narrow(); narrowings[0]++) {
            assertThat(scaled(bet, wager.exponent()))
                .isCloseTo(wager.center(), within(wager.radius()));
          }
        });
    assertThat(narrowings[0]).isGreaterThan(runs.size());
  }

  @Test
  void stake_massOffByItsWholeError_isStillEnclosed() {
    StakedWager wager =
        (StakedWager) follow(GAMBLER, 3, List.of(Samples.random(2, 3000, random)), each -> {});
    double error = wager.martingale.account().mass().error();
    wager.stake(1, -6, 2);
    assertThat(wager.center()).isEqualTo(-6);
    assertThat(wager.radius()).isGreaterThanOrEqualTo(2 + 8 * error);
  }

  /** After a long run the counts are gone, and the bound comes from the whole tree. */
  @Test
  void bound_ofALaggingBase_holdsForEveryLaterBit() {
    for (int round = 0; round < 16; round++) {
      int base = 2 + round % 8;
      Digits bits = sample(base, 9000 + random.nextInt(3000));
      List<Digits> runs = Samples.cut(bits.slice(8900, 8960), 3, random);
      runs.add(0, bits.slice(0, 8900));
      long[] least = {Long.MAX_VALUE};
      follow(
          GAMBLER,
          base,
          runs,
          wager -> {
            least[0] = Math.min(least[0], wager.bound());
            assertThat(Math.abs(scaled(wager.bet(Wager.EXACT), least[0]))).isLessThan(1);
          });
    }
  }

  @Test
  void bet_atAnyPrecision_enclosesTheExactBetTightly() {
    for (int round = 0; round < 40; round++) {
      int base = 2 + round % 5;
      Wager wager =
          follow(GAMBLER, base, List.of(sample(base, 1000 + random.nextInt(2000))), each -> {});
      BigFraction exact = exactBet(wager);
      Bet bet = wager.bet(128);
      BigFraction low = value(bet.low(), bet, wager.position() + 1);
      BigFraction high = value(bet.high(), bet, wager.position() + 1);
      // BigFraction 1.2 puts two negative values in the wrong order.
      assertThat(exact.subtract(low).signum()).isNotNegative();
      assertThat(high.subtract(exact).signum()).isNotNegative();
      assertThat(high.subtract(low))
          .isLessThanOrEqualTo(exact.abs().multiply(BigFraction.from(0x1p-100)));
    }
  }

  private Digits sample(int base, int length) {
    return random.nextInt(3) == 0
        ? Samples.random(2, length, random)
        : Samples.hostile(2, base, length, random);
  }
}
