package org.absnormal.gambler.balanced;

import static org.absnormal.gambler.Wagers.checkEveryLevel;
import static org.absnormal.gambler.Wagers.exactBet;
import static org.absnormal.gambler.Wagers.follow;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.absnormal.arithmetic.Logarithms;
import org.absnormal.conversion.Converter.Span;
import org.absnormal.gambler.Gambler;
import org.absnormal.gambler.Wager;
import org.absnormal.reference.BalancedReference;
import org.absnormal.reference.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImbalanceWagerTest {
  private static final Gambler GAMBLER = new BalancedGambler();

  private final Random random = new Random(Long.getLong("seed", 8));

  @Test
  void bet_everyRowOfTheVectors_matches() {
    for (Vectors.Bet row : Vectors.balancedBets()) {
      Wager wager = follow(GAMBLER, row.base(), List.of(Digits.parse(2, row.bits())), each -> {});
      assertThat(exactBet(wager)).as("%s", row).isEqualByComparingTo(row.bet());
      checkEveryLevel(wager);
    }
  }

  @Test
  void everyLevel_alongRandomAndLopsidedBits_enclosesTheReference() {
    int narrowings = 0;
    for (int round = 0; round < 30; round++) {
      int base = 2 + round % 15;
      int length = 40 + random.nextInt(round % 2 == 0 ? 60 : 2000);
      Digits bits =
          round % 4 == 0
              ? Samples.random(2, length, random)
              : Samples.hostile(2, base, length, random);
      narrowings += check(base, bits, length - 40);
    }
    assertThat(narrowings).isGreaterThan(2000);
  }

  /** The look-ahead reaches s_k well before the shared digits do. */
  @ParameterizedTest
  @CsvSource({"2,64", "2,512", "3,144", "3,1296", "4,256", "6,576", "10,1600", "16,4096"})
  void everyLevel_acrossTheStartOfABlockLength_enclosesTheReference(int base, int start) {
    int bit = (int) (start * Logarithms.log2(base));
    check(base, Vectors.balanced().slice(0, bit + 20), bit - 60);
    check(base, Samples.hostile(2, base, bit + 10, random), bit - 20);
  }

  @Test
  void everyLevel_acrossTheEntryOfALateBase_enclosesTheReference() {
    int first = (int) GAMBLER.firstBet(17);
    Digits bits = Vectors.balanced().slice(0, first + 140);
    check(17, bits, first - 2);
    assertThat(
            exactBet(follow(GAMBLER, 17, List.of(bits.slice(0, first - 1)), each -> {})).signum())
        .isZero();
  }

  /** [y] closes in on a boundary, stays astride it for a long time, and then leaves it. */
  @ParameterizedTest
  @ValueSource(ints = {3, 7, 10})
  void everyLevel_throughALongStraddle_enclosesTheReference(int base) {
    BigInteger cells = BigInteger.valueOf(base).pow(150);
    BigInteger boundary = Samples.valueOf(Samples.random(base, 150, random));
    int start = cells.bitLength();
    Digits astride = Samples.fraction(2, start + 70, boundary, cells, false);
    check(base, Digits.concat(2, List.of(astride, Samples.random(2, 20, random))), start - 5);
  }

  /** An end of [y] is on an edge of the horizon's cells, so only exact positions tell L and R. */
  @ParameterizedTest
  @ValueSource(strings = {"0", "1"})
  void everyLevel_withAnEndOnACellsEdge_enclosesTheReference(String fill) {
    for (int base : new int[] {3, 6, 10, 12}) {
      check(base, Digits.parse(2, "0110" + fill.repeat(900)), 890);
      check(base, Digits.parse(2, fill.repeat(900)), 890);
    }
  }

  /** After a long run of one digit every δ pulls one way, and the bounds are nearly reached. */
  @Test
  void everyLevel_whereTheBoundsAreTight_enclosesTheExactBet() {
    for (int base : new int[] {3, 5, 7, 15}) {
      BigInteger others = BigInteger.valueOf(base - 1);
      for (int digit : new int[] {0, base / 2}) {
        Digits run = Samples.fraction(2, 4000, BigInteger.valueOf(digit), others, false);
        List<Digits> runs = Samples.cut(Samples.random(2, 60, random), 1, random);
        runs.add(0, run);
        follow(GAMBLER, base, runs, wager -> checkEveryLevel(wager));
      }
    }
  }

  /** Where all δ are still 0, the look-ahead's own digits make the whole bet. */
  @Test
  void everyLevel_alongTheFirstBits_enclosesTheExactBet() {
    for (int round = 0; round < 100; round++) {
      List<Digits> runs = Samples.cut(Samples.random(2, 16, random), 1, random);
      follow(GAMBLER, 3 + round % 13, runs, wager -> checkEveryLevel(wager));
    }
  }

  /** A run of the middle digit leaves the widest gap between two partial sums. */
  @ParameterizedTest
  @CsvSource({"0, 0.45", "12000, 0.95"})
  void steepest_againstTheRunThatGainsMost_isNearlyReached(int bits, double share) {
    Digits half = Samples.fraction(2, bits, BigInteger.ONE, BigInteger.TWO, false);
    ProbeWager wager = (ProbeWager) follow(GAMBLER, 15, List.of(half), each -> {});
    Word word = new Word(wager.tally);
    for (int i = 0; i < Tally.REACH; i++) {
      word.read(7);
    }
    assertThat(word.gain() * 2.0 / 15 / wager.steepest()).isBetween(share, 1.0);
  }

  /**
   * After 20 bits ε is the horizon's 2^−25. After 5,000 it is rounding's 2^−48 of two halves or
   * more.
   */
  @ParameterizedTest
  @CsvSource({"20, -25", "5000, -47"})
  void narrow_toTheEnd_keepsTheMarginForMovedPoints(int bits, int epsilon) {
    for (int base : new int[] {3, 10}) {
      ProbeWager wager =
          (ProbeWager)
              follow(GAMBLER, base, List.of(Vectors.balanced().slice(0, bits)), each -> {});
      for (int i = 0; i < 40; i++) {
        wager.narrow();
      }
      assertThat(wager.radius()).isGreaterThanOrEqualTo(8 * Math.scalb(wager.steepest(), epsilon));
    }
  }

  @Test
  void ends_ofASpanWhoseSlackReachesAnEdge_areNotGuessed() {
    for (int offset = 0; offset < 64; offset++) {
      for (int width = 64; width < 128; width++) {
        Span rough = new Span(BigInteger.valueOf(offset), BigInteger.valueOf(width), 8, 3);
        Span most = new Span(BigInteger.valueOf(offset + 3), BigInteger.valueOf(width + 3), 8, 0);
        assertThat(Means.ends(rough, BigInteger.TEN))
            .isIn(List.of(), Means.ends(most, BigInteger.TEN));
      }
    }
  }

  /** Follows the bits from a start in short runs, and returns how often a wager narrowed. */
  private int check(int base, Digits bits, int start) {
    BalancedReference reference = new BalancedReference(base, bits.slice(0, start).toString());
    List<Digits> runs = Samples.cut(bits.slice(start, bits.length()), 2, random);
    runs.add(0, bits.slice(0, start));
    int[] narrowings = {0};
    long[] compared = {-1};
    follow(
        GAMBLER,
        base,
        runs,
        wager -> {
          narrowings[0] += checkEveryLevel(wager);
          if (wager.position() > compared[0]) {
            compared[0] = wager.position();
            assertThat(exactBet(wager))
                .as("base %d after %d bits", base, wager.position())
                .isEqualByComparingTo(
                    reference.bet(bits.slice(start, (int) compared[0]).toString()));
          }
        });
    return narrowings[0];
  }
}
