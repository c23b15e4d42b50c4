package org.absnormal.diagonal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.absnormal.CloseCall.Precision;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.absnormal.gambler.lz.LempelZivGambler;
import org.absnormal.reference.Reference;
import org.absnormal.reference.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LempelZivBitsTest {
  private final Continuations next = new Continuations(new LempelZivGambler());
  private final Random random = new Random(Long.getLong("seed", 4));

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7})
  void bits_anyNumberOfHelpers_areTheNumber(int helpers) {
    assertThat(next.of(Digits.of(2), 200_000, Precision.RANKS, helpers))
        .isEqualTo(Vectors.number().slice(0, 200_000));
  }

  @ParameterizedTest
  @MethodSource("org.absnormal.reference.Vectors#prefixes")
  void bits_everyPrefixOfTheVectors_matches(Vectors.Prefix row) {
    Digits prefix = Digits.parse(2, row.prefix());
    assertThat(next.of(prefix, row.nextBits().length(), Precision.RANKS, 1))
        .hasToString(row.nextBits());
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "RANKS")
  void bits_levelForced_areTheSame(Precision level) {
    Digits number = Vectors.number();
    assertThat(next.of(Digits.of(2), 600, level, 1)).isEqualTo(number.slice(0, 600));
    assertThat(next.closeCalls)
        .filteredOn(call -> call.precision() == level)
        .hasSizeGreaterThan(590);
    assertThat(next.of(number.slice(0, 20_000), 40, level, 1))
        .isEqualTo(number.slice(20_000, 20_040));
    for (Vectors.Prefix row : Vectors.prefixes()) {
      if (row.exact()) {
        assertThat(next.of(Digits.parse(2, row.prefix()), 40, level, 1))
            .hasToString(row.nextBits().substring(0, 40));
      }
    }
  }

  @Test
  void bits_randomAndHostilePrefixes_equalTheReference() {
    for (int round = 0; round < 24; round++) {
      int length = 1 + random.nextInt(220);
      Digits prefix =
          round % 4 == 0
              ? Samples.random(2, length, random)
              : Samples.hostile(2, 2 + random.nextInt(5), length, random);
      assertThat(next.of(prefix, 12, Precision.RANKS, 1))
          .as("after %s", prefix)
          .hasToString(Reference.continuation(prefix.toString(), 12));
    }
  }

  @Test
  void bits_longHostilePrefixes_areTheSameInRanksAndInWideStakes() {
    for (int round = 0; round < 12; round++) {
      Digits prefix = Samples.hostile(2, 3 + random.nextInt(7), 1 + random.nextInt(5000), random);
      assertThat(next.of(prefix, 40, Precision.RANKS, 1))
          .isEqualTo(next.of(prefix, 40, Precision.WIDE_STAKES, 1));
    }
  }
}
