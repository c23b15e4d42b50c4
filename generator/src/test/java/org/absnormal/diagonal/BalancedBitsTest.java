package org.absnormal.diagonal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.absnormal.CloseCall.Precision;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.absnormal.gambler.balanced.BalancedGambler;
import org.absnormal.reference.BalancedReference;
import org.absnormal.reference.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BalancedBitsTest {
  /** Base 17 enters after 2^17 digits. */
  private static final int LATE_ENTRY = 535_752;

  private final Continuations next = new Continuations(new BalancedGambler());
  private final Random random = new Random(Long.getLong("seed", 5));

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void bits_anyNumberOfHelpers_areTheNumberAndSeldomCloseCalls(int helpers) {
    assertThat(next.of(Digits.of(2), 60_000, Precision.RANKS, helpers))
        .isEqualTo(Vectors.balanced().slice(0, 60_000));
    assertThat(next.closeCalls).hasSizeLessThan(30);
  }

  @Test
  void bits_acrossTheEntryOfALateBase_areTheNumber() {
    Digits number = Vectors.balanced();
    int from = LATE_ENTRY - 3000;
    assertThat(next.of(number.slice(0, from), 6000, Precision.RANKS, 1))
        .isEqualTo(number.slice(from, from + 6000));
    assertThat(next.of(number.slice(0, LATE_ENTRY - 120), 200, Precision.EXACT_STAKES, 1))
        .isEqualTo(number.slice(LATE_ENTRY - 120, LATE_ENTRY + 80));
  }

  @ParameterizedTest
  @MethodSource("org.absnormal.reference.Vectors#balancedPrefixes")
  void bits_everyPrefixOfTheVectors_matches(Vectors.Prefix row) {
    Digits prefix = Digits.parse(2, row.prefix());
    for (Precision level : new Precision[] {Precision.RANKS, Precision.EXACT_STAKES}) {
      assertThat(next.of(prefix, row.nextBits().length(), level, 1)).hasToString(row.nextBits());
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "RANKS")
  void bits_levelForced_areTheSame(Precision level) {
    assertThat(next.of(Digits.of(2), 400, level, 1)).isEqualTo(Vectors.balanced().slice(0, 400));
    assertThat(next.closeCalls)
        .filteredOn(call -> call.precision() == level)
        .hasSizeGreaterThan(390);
  }

  @Test
  void bits_randomAndLopsidedPrefixes_equalTheReference() {
    for (int round = 0; round < 12; round++) {
      int length = 1 + random.nextInt(round < 6 ? 250 : 2500);
      Digits prefix =
          round % 4 == 0
              ? Samples.random(2, length, random)
              : Samples.hostile(2, 2 + random.nextInt(11), length, random);
      assertThat(next.of(prefix, 16, Precision.RANKS, 1))
          .as("after %s", prefix)
          .hasToString(BalancedReference.continuation(prefix.toString(), 16));
    }
  }

  @Test
  void bits_longRepairsAfterLopsidedPrefixes_areTheSameAtTheExactLevel() {
    Digits noZero = Digits.of(3, random.ints(2000, 1, 3).toArray());
    Digits[] prefixes = {
      Samples.fraction(2, 3000, BigInteger.ONE, BigInteger.valueOf(3), false),
      Digits.of(2, new int[3000]),
      Samples.fraction(2, 3000, Samples.valueOf(noZero), BigInteger.valueOf(3).pow(2000), false)
    };
    for (Digits prefix : prefixes) {
      assertThat(next.of(prefix, 300, Precision.RANKS, 1))
          .isEqualTo(next.of(prefix, 300, Precision.EXACT_STAKES, 1));
    }
  }
}
