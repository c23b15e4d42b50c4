package org.absnormal.gambler.lz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhraseTreeTest {
  /** The plain tree maps each inner node's digits to its number of leaves. */
  @ParameterizedTest
  @CsvSource({"2,0", "2,0.9", "3,1", "7,0.5", "24,0", "24,0.97", "300,0", "65536,0.6"})
  void read_withAndWithoutCounts_isLikeAPlainTree(int base, double bias) {
    Random random = new Random(base);
    PhraseTree tree = new PhraseTree(base);
    PhraseSet set = new PhraseSet(base);
    Map<String, Long> plain = new HashMap<>(Map.of("", (long) base));
    String phrase = "";
    for (int i = 0; i < 40_000; i++) {
      int digit = random.nextDouble() < bias ? base / 2 : random.nextInt(base);
      if (i % 16 == 0) {
        assertThat(tree.cursorLeaves()).isEqualTo(plain.get(phrase));
        assertThat(set.leavesAtCursor()).isEqualTo(plain.get(phrase));
      }
      if (i % 16 == 0 && base < 32) {
        // The martingale identity: the odds of all digits add up to 1.
        assertThat(tree.leavesBefore(tree.cursor(), base)).isEqualTo(plain.get(phrase));
        assertThat(
                tree.leavesBefore(tree.cursor(), digit + 1)
                    - tree.leavesBefore(tree.cursor(), digit))
            .isEqualTo(plain.getOrDefault(phrase + (char) digit, 1L));
      }
      if (i % 9001 == 0) {
        PhraseTree counted = set.count();
        assertThat(counted.phrase()).isEqualTo(tree.phrase());
        tree = counted;
      }
      phrase += (char) digit;
      boolean complete = !plain.containsKey(phrase);
      assertThat(tree.read(digit)).isEqualTo(complete);
      assertThat(set.read(new char[] {(char) digit}, 0, 1)).isEqualTo(1);
      assertThat(set.atRoot()).isEqualTo(complete);
      if (complete) {
        for (int length = 0; length <= phrase.length(); length++) {
          String above = phrase.substring(0, length);
          plain.put(above, plain.getOrDefault(above, 1L) + base - 1);
        }
        phrase = "";
      }
    }
  }
}
