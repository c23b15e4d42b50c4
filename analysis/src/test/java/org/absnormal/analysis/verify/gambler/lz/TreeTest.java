package org.absnormal.analysis.verify.gambler.lz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreeTest {
  /** A short horizon leaves most nodes to the hash table, and makes both arrays grow. */
  @ParameterizedTest
  @CsvSource({"2,1", "2,3000", "3,100", "27,1", "27,3000"})
  void read_withDigitsTakenBack_countsLeavesAsASetOfPhrasesDoes(int base, int horizon) {
    Random random = new Random(base);
    Tree tree = new Tree(base, horizon);
    Set<String> phrases = new HashSet<>();
    String phrase = "";
    for (int i = 0; i < 3000; i++) {
      int node = tree.cursor();
      int tried = random.nextInt(base);
      tree.read(tried);
      tree.unread(node, tried);
      int digit = Math.min(random.nextInt(base), random.nextInt(base));
      String child = phrase + Character.forDigit(digit, base);
      long inner = phrases.stream().filter(known -> known.startsWith(child)).count();
      assertThat(tree.leavesAtChild(digit)).isEqualTo(1 + inner * (base - 1));
      tree.read(digit);
      phrase = phrases.add(child) ? "" : child;
      assertThat(tree.phrases()).isEqualTo(phrases.size());
    }
  }
}
