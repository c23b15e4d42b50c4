package org.absnormal.diagonal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.absnormal.CloseCall;
import org.absnormal.CloseCall.Precision;
import org.absnormal.Digits;
import org.absnormal.NumberName;
import org.absnormal.Samples;
import org.absnormal.gambler.Bet;
import org.absnormal.gambler.Gambler;
import org.absnormal.gambler.Wager;
import org.absnormal.gambler.Wagers;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real gamblers never come near the diagonalizer's margins, so scripted ones do here. */
class CertificationTest {
  private final Random random = new Random(Long.getLong("seed", 9));

  @Test
  void enclose_atEveryStep_containsTheExactSum() {
    for (int round = 0; round < 200; round++) {
      List<BigFraction> bets = new ArrayList<>();
      for (int count = 1 + random.nextInt(32); bets.size() < count; ) {
        double bet = Math.scalb(random.nextGaussian(), -random.nextInt(1 + round % 5 * 20));
        bets.add(BigFraction.from(random.nextInt(8) == 0 ? 0 : bet).divide(round % 2 == 0 ? 1 : 3));
      }
      ScriptedGambler gambler = new ScriptedGambler(bets);
      checkEveryStep(branches(gambler, Digits.of(2)), 0, gambler.sum());
    }
  }

  @Test
  void enclose_manyBasesNotAskedAndAllAtTheirBounds_containsTheExactSum() {
    List<BigFraction> bets = new ArrayList<>(Collections.nCopies(31, BigFraction.from(-0.999)));
    bets.add(BigFraction.of(20));
    ScriptedGambler gambler = new ScriptedGambler(bets);
    checkEveryStep(branches(gambler, Digits.of(2)), 0, gambler.sum());
    assertThat(new Continuations(gambler).of(Digits.of(2), 3, Precision.RANKS, 0))
        .hasToString("111");
  }

  /** The leader is at its bound too, and just under or over what the rest may add up to. */
  @ParameterizedTest
  @ValueSource(doubles = {7.99, 15.99, 31.99, 63.99, 127.99})
  void enclose_loneTermWithAllTheRestOnItsSide_containsTheExactSum(double leader) {
    List<BigFraction> bets = new ArrayList<>(Collections.nCopies(31, BigFraction.from(0.999)));
    bets.add(BigFraction.from(leader));
    ScriptedGambler gambler = new ScriptedGambler(bets);
    checkEveryStep(branches(gambler, Digits.of(2)), 0, gambler.sum());
  }

  /** The rest add up to 30.97, within their bound of 32. */
  @ParameterizedTest
  @CsvSource({"-30.9, false", "-31.8, false", "-33, true", "33, true"})
  void lead_allTheRestAtTheirBounds_decidesOnlyBeyondThose(double leader, boolean decides) {
    List<BigFraction> bets = new ArrayList<>(Collections.nCopies(31, BigFraction.from(0.999)));
    bets.add(BigFraction.from(leader));
    ScriptedGambler gambler = new ScriptedGambler(bets);
    QuickSum sum = new QuickSum(branches(gambler, Digits.of(2)));
    sum.begin(0);
    assertThat(sum.lead()).isEqualTo(decides);
    assertThat(new Continuations(gambler).of(Digits.of(2), 2, Precision.RANKS, 0))
        .hasToString(gambler.sum().signum() < 0 ? "11" : "00");
  }

  /** Each small term is just under half a unit in the last place, and is rounded away. */
  @Test
  void enclose_roundingsThatAllErrOneWay_containsTheExactSum() {
    List<BigFraction> bets = new ArrayList<>(Collections.nCopies(29, BigFraction.from(0x1.fp-53)));
    bets.addAll(List.of(BigFraction.from(1.5), BigFraction.from(1.5), BigFraction.from(1.5)));
    ScriptedGambler gambler = new ScriptedGambler(bets);
    checkEveryStep(branches(gambler, Digits.of(2)), 0, gambler.sum());
  }

  @ParameterizedTest
  @EnumSource
  void enclose_withTheRealGamblers_containsTheExactSum(NumberName number) {
    for (int round = 0; round < 8; round++) {
      Digits prefix = Samples.hostile(2, 2 + round, 1 + random.nextInt(900), random);
      Branches branches = branches(Gambler.of(number), prefix);
      BigFraction sum = BigFraction.ZERO;
      for (int i = 0; i < branches.size(); i++) {
        Bet bet = branches.get(i).wager(prefix.length()).bet(Wager.EXACT);
        sum = sum.add(Wagers.value(bet.low(), bet, branches.get(i).weight()));
      }
      branches.afterBit(prefix.length(), branches.size(), 0);
      checkEveryStep(branches, prefix.length(), sum);
    }
  }

  /** The bets cancel but for 2^−depth, and each level must pass on what it cannot certify. */
  @ParameterizedTest
  @CsvSource({
    "10, RANKS",
    "35, EXACT_BETS",
    "60, WIDE_STAKES",
    "125, WIDE_STAKES",
    "300, WIDE_STAKES",
    "1900, WIDE_STAKES",
    "2040, EXACT_STAKES",
    "3000, EXACT_STAKES"
  })
  void bits_betsThatNearlyCancel_escalateUnforcedAndAreRight(int depth, Precision level) {
    for (int round = 0; round < 12; round++) {
      int sign = round % 2 == 0 ? 1 : -1;
      int drop = 4000 * (round % 3 - 1);
      List<BigFraction> bets = cancelling(2 + random.nextInt(6));
      BigFraction rest = BigFraction.of(BigInteger.valueOf(sign), BigInteger.ONE.shiftLeft(depth));
      if (round % 4 < 2 && depth < 1000) {
        bets.add(rest);
      } else {
        bets.set(0, bets.get(0).add(rest));
      }
      Continuations next = new Continuations(new ScriptedGambler(bets, (base, n) -> drop, 0));
      assertThat(next.of(Digits.of(2), 2, Precision.RANKS, 0)).hasToString(sign < 0 ? "11" : "00");
      assertThat(next.closeCalls)
          .isEqualTo(
              level == Precision.RANKS
                  ? List.of()
                  : List.of(new CloseCall(0, level), new CloseCall(1, level)));
    }
  }

  /** Each small term is cut to nothing at the first wide precision, yet together they win. */
  @Test
  void bits_termsUnderOneWideUnit_stillCount() {
    for (int depth = 120; depth < 140; depth++) {
      for (int sign : new int[] {1, -1}) {
        BigFraction small = BigFraction.from(Math.scalb(0.99 * sign, -depth));
        List<BigFraction> bets = new ArrayList<>(Collections.nCopies(20, small));
        bets.add(small.multiply(-19));
        Branches branches = branches(new ScriptedGambler(bets), Digits.of(2));
        assertThat(WideSum.sign(branches, 0, 0)).isEqualTo(sign);
      }
    }
  }

  /** Four bases lag far behind until the leaders fall past them, and one enters late. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void bits_basesThatLagAndThenLead_followTheExactSum(int helpers) {
    int length = 6000;
    List<BigFraction> bets = new ArrayList<>();
    int[][] drops = new int[10][length + 1];
    for (int base = 2; base < drops.length; base++) {
      bets.add(BigFraction.of(base % 2 == 0 ? base : -base));
      drops[base][0] = base < 5 ? 0 : 2400 + base;
      for (int n = 1; n <= length; n++) {
        int fall = base < 5 ? random.nextInt(4) : n < 2000 ? 0 : random.nextInt(3);
        drops[base][n] = drops[base][n - 1] + fall;
      }
    }
    Gambler gambler = new ScriptedGambler(bets, (base, n) -> drops[base][n], 800);
    long late = gambler.firstBet(9);
    Digits bits = new Continuations(gambler).of(Digits.of(2), length, Precision.RANKS, helpers);
    for (int n = 0; n < length; n++) {
      BigInteger sum = BigInteger.ZERO;
      for (int base = 2; base < (n < late ? 9 : 10); base++) {
        sum = sum.add(bets.get(base - 2).getNumerator().shiftLeft(10_000 - drops[base][n]));
      }
      assertThat(bits.digitAt(n)).as("bit %d", n).isEqualTo(sum.signum() < 0 ? 1 : 0);
    }
  }

  /** The bound of the bases not asked is that of the first, so all rests on their order. */
  @Test
  void beforeBit_afterCatchingUpOrAnEntry_leavesTheLargestBoundFirst() {
    List<BigFraction> bets = Collections.nCopies(4, BigFraction.ONE);
    Gambler gambler =
        new ScriptedGambler(bets, (base, n) -> base == 2 ? 0 : 3000 + base + n * (6 - base), 1500);
    BitLog log = new BitLog(Digits.of(2));
    Branches branches = new Branches(gambler, log.runs(), new Crew(Runnable::run, 1));
    for (int n = 0; n < 5000; n++) {
      branches.beforeBit(n);
      for (int i = 1; i < branches.size(); i++) {
        assertThat(branches.get(i).bound()).isLessThanOrEqualTo(branches.get(i - 1).bound());
      }
      int asked = n == 0 ? branches.size() : 1;
      for (int i = 0; i < asked; i++) {
        branches.get(i).wager(n);
      }
      branches.afterBit(n, asked, -n);
      log.append(0);
    }
    assertThat(branches.get(branches.size() - 1).position()).as("caught up unasked").isPositive();
  }

  /** Bases 3 and 4 start with the largest bounds, and base 3 has dropped long before the end. */
  @Test
  void ask_basesThatLagFar_takesEachOnlyAsFarAsItMatters() {
    List<BigFraction> bets = List.of(BigFraction.ONE, BigFraction.of(8), BigFraction.of(-4));
    Gambler gambler = new ScriptedGambler(bets, (base, n) -> base == 3 ? n : 0, 0);
    BitLog log = new BitLog(Digits.of(2));
    Branches branches = branches(gambler, log);
    Branch dropped = branches.get(0);
    while (log.length() < 7000) {
      log.append(random.nextInt(2));
    }
    QuickSum sum = new QuickSum(branches);
    sum.begin(log.length());
    do {
      assertThat(sum.ask() || sum.narrow()).isTrue();
      sum.enclose();
    } while (!sum.isDecided());
    assertThat(sum.center()).isNegative();
    assertThat(dropped.base()).isEqualTo(3);
    assertThat(dropped.position()).isBetween(1L, 6000L);
  }

  @Test
  void bits_exactTie_is0() {
    for (List<BigFraction> bets : List.of(cancelling(5), List.of(BigFraction.ZERO), dyadicTie())) {
      assertThat(
              new Continuations(new ScriptedGambler(bets)).of(Digits.of(2), 2, Precision.RANKS, 0))
          .hasToString("00");
    }
  }

  private static List<BigFraction> dyadicTie() {
    return List.of(BigFraction.of(-1, 2), BigFraction.of(1, 4), BigFraction.of(1, 4));
  }

  private List<BigFraction> cancelling(int count) {
    List<BigFraction> bets = new ArrayList<>();
    while (bets.size() < count - 1) {
      bets.add(BigFraction.of(3 * (100 + random.nextInt(200)) + 1, 999));
    }
    bets.add(new ScriptedGambler(bets).sum().negate());
    Collections.shuffle(bets, random);
    return bets;
  }

  /** Returns branches that have all been asked once, and so are in the order of true bounds. */
  private static Branches branches(Gambler gambler, Digits bits) {
    return branches(gambler, new BitLog(bits));
  }

  private static Branches branches(Gambler gambler, BitLog bits) {
    Branches branches = new Branches(gambler, bits.runs(), new Crew(Runnable::run, 0));
    branches.beforeBit(bits.length());
    for (int i = 0; i < branches.size(); i++) {
      branches.get(i).wager(bits.length());
    }
    branches.afterBit(bits.length(), branches.size(), 0);
    return branches;
  }

  /** Narrows as far as doubles go, and not only until the sign is known. */
  private static void checkEveryStep(Branches branches, long position, BigFraction exact) {
    QuickSum sum = new QuickSum(branches);
    sum.begin(position);
    do {
      sum.enclose();
      if (exact.signum() != 0 || sum.center() != 0) {
        BigFraction scaled = exact.multiply(BigFraction.of(2).pow(Math.toIntExact(-sum.scale())));
        assertThat(scaled.subtract(BigFraction.from(sum.center())).abs())
            .isLessThanOrEqualTo(BigFraction.from(sum.radius()));
      }
      if (sum.isDecided()) {
        assertThat((int) Math.signum(sum.center())).isEqualTo(exact.signum());
      }
    } while (sum.ask() || sum.narrow() || sum.sharpen());
  }
}
