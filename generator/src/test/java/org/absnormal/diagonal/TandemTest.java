package org.absnormal.diagonal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntBinaryOperator;
import org.absnormal.CloseCall.Precision;
import org.absnormal.Digits;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIf;

@Timeout(120)
@EnabledIf("hasTwoCores")
class TandemTest {
  private static final int BASES = 12;

  private final Thread diagonalizer = Thread.currentThread();

  static boolean hasTwoCores() {
    return Runtime.getRuntime().availableProcessors() > 1;
  }

  @Test
  void prepare_onTwoThreads_asksEachBaseOnceForEachBitAndPassesOnAFailure() {
    AtomicIntegerArray next = new AtomicIntegerArray(BASES + 2);
    AtomicLong shared = new AtomicLong();
    Error enough = new Error("from the partner");
    IntBinaryOperator script =
        (base, position) -> {
          assertThat(next.getAndIncrement(base)).isEqualTo(position);
          if (Thread.currentThread() != diagonalizer && shared.incrementAndGet() == 300) {
            throw enough;
          }
          return 0;
        };
    Continuations bits =
        new Continuations(
            new ScriptedGambler(Collections.nCopies(BASES, BigFraction.ONE), script, 0));
    assertThatThrownBy(() -> bits.of(Digits.of(2), Integer.MAX_VALUE, Precision.RANKS, 1))
        .hasRootCause(enough);
  }
}
