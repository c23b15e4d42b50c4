package org.absnormal.gambler.lz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhraseSetTest {
  /** Asked at every digit, a set takes a census. Asked seldom, it counts each time. */
  @ParameterizedTest
  @CsvSource({"2,0", "2,0.9", "3,1", "7,0.5", "24,0", "24,0.97", "300,0", "65536,0.6"})
  void leavesAtCursor_askedOftenOrSeldom_isThatOfAPlainTree(int base, double bias) {
    Random random = new Random(base);
    PhraseSet often = new PhraseSet(base);
    PhraseSet seldom = new PhraseSet(base);
    PlainTree plain = new PlainTree(base);
    for (int i = 0; i < 40_000; i++) {
      assertThat(often.leavesAtCursor()).isEqualTo(plain.leaves(plain.phrase()));
      if (i % 200 == 0) {
        assertThat(seldom.leavesAtCursor()).isEqualTo(plain.leaves(plain.phrase()));
      }
      char[] digit = {(char) (random.nextDouble() < bias ? base / 2 : random.nextInt(base))};
      assertThat(often.read(digit, 0, 1)).isEqualTo(1);
      seldom.read(digit, 0, 1);
      assertThat(often.atRoot()).isEqualTo(plain.read(digit[0]));
    }
  }

  @Test
  void heap_leavesAskedAtEveryDigit_growsByACensus() {
    Random random = new Random(1);
    PhraseSet often = new PhraseSet(3);
    PhraseSet never = new PhraseSet(3);
    for (int i = 0; i < 40_000; i++) {
      char[] digit = {(char) (random.nextBoolean() ? 1 : random.nextInt(3))};
      often.read(digit, 0, 1);
      never.read(digit, 0, 1);
      often.leavesAtCursor();
    }
    assertThat(often.heap() - never.heap()).isBetween(often.phrases(), 32 * often.phrases());
  }
}
