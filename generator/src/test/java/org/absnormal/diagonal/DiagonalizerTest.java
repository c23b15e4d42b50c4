package org.absnormal.diagonal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.absnormal.CloseCall;
import org.absnormal.CloseCall.Precision;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.absnormal.gambler.lz.LempelZivGambler;
import org.absnormal.reference.Reference;
import org.absnormal.reference.Vectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagonalizerTest {
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<CloseCall> closeCalls = new ArrayList<>();
  private final Random random = new Random(Long.getLong("seed", 4));

  @AfterEach
  void stopThreads() {
    threads.shutdown();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7})
  void bits_anyNumberOfHelpers_areTheNumber(int helpers) {
    assertThat(continuation(Digits.of(2), 200_000, Precision.RANKS, helpers))
        .isEqualTo(Vectors.number().slice(0, 200_000));
  }

  @ParameterizedTest
  @MethodSource("org.absnormal.reference.Vectors#prefixes")
  void bits_everyPrefixOfTheVectors_matches(Vectors.Prefix row) {
    Digits prefix = Digits.parse(2, row.prefix());
    assertThat(continuation(prefix, row.nextBits().length(), Precision.RANKS, 1))
        .hasToString(row.nextBits());
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "RANKS")
  void bits_levelForced_areTheSame(Precision level) {
    Digits number = Vectors.number();
    assertThat(continuation(Digits.of(2), 600, level, 1)).isEqualTo(number.slice(0, 600));
    assertThat(closeCalls).filteredOn(call -> call.precision() == level).hasSizeGreaterThan(590);
    assertThat(continuation(number.slice(0, 20_000), 40, level, 1))
        .isEqualTo(number.slice(20_000, 20_040));
    for (Vectors.Prefix row : Vectors.prefixes()) {
      if (row.exact()) {
        assertThat(continuation(Digits.parse(2, row.prefix()), 40, level, 1))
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
      assertThat(continuation(prefix, 12, Precision.RANKS, 1))
          .as("after %s", prefix)
          .hasToString(Reference.continuation(prefix.toString(), 12));
    }
  }

  @Test
  void bits_longHostilePrefixes_areTheSameInRanksAndInWideStakes() {
    for (int round = 0; round < 12; round++) {
      Digits prefix = Samples.hostile(2, 3 + random.nextInt(7), 1 + random.nextInt(5000), random);
      assertThat(continuation(prefix, 40, Precision.RANKS, 1))
          .isEqualTo(continuation(prefix, 40, Precision.WIDE_STAKES, 1));
    }
  }

  private Digits continuation(Digits prefix, int count, Precision least, int helpers) {
    BitLog log = new BitLog(prefix);
    Diagonalizer.bits(
            new LempelZivGambler(), log, new Crew(threads, helpers), least, closeCalls::add)
        .take(count)
        .doOnNext(log::append)
        .blockLast();
    return log.slice(prefix.length(), log.length());
  }
}
