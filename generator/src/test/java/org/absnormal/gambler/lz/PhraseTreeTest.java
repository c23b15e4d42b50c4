package org.absnormal.gambler.lz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.absnormal.Digits;
import org.absnormal.conversion.Conversion;
import org.absnormal.conversion.LadderConverter;
import org.absnormal.conversion.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhraseTreeTest {
  /** Lopsided digits make chains of further blocks, and leaves high in the upper levels. */
  @ParameterizedTest
  @CsvSource({"2,0", "2,0.9", "3,0", "3,1", "4,0.3", "5,0.6", "7,0.5", "24,0", "24,0.97", "32,0.2"})
  void read_madeAnewNowAndThen_countsAsAPlainTree(int base, double bias) {
    Random random = new Random(base);
    PhraseSet set = new PhraseSet(base);
    PhraseTree tree = new PhraseTree(base, set);
    PlainTree plain = new PlainTree(base);
    for (int i = 0, remadeAt = 100; i < 40_000; i++) {
      assertThat(tree.cursorLeaves()).isEqualTo(plain.leaves(plain.phrase()));
      int bound = random.nextInt(base + 1);
      assertThat(tree.edge(tree.cursor(), bound) - tree.edge(tree.cursor(), 0))
          .isEqualTo(plain.leavesBefore(plain.phrase(), bound));
      assertThat(tree.cursorEdge(bound)).isEqualTo(tree.edge(tree.cursor(), bound));
      char[] digit = {digit(random, base, bias)};
      tree.read(digit[0]);
      assertThat(tree.atRoot()).isEqualTo(plain.read(digit[0]));
      if (i > remadeAt && tree.atRoot()) {
        tree.handBack();
        for (int j = 0; j < 50; j++) {
          digit[0] = digit(random, base, bias);
          set.read(digit, 0, 1);
          plain.read(digit[0]);
        }
        tree = new PhraseTree(base, set);
        assertThat(new String(tree.phrase())).isEqualTo(plain.phrase());
        remadeAt *= 3;
      }
    }
  }

  /** The tails are those of random points. */
  @ParameterizedTest
  @CsvSource({"3,0", "3,0.6", "5,0", "5,0.6", "6,0.5", "24,0", "24,0.5", "31,0.2"})
  void rank_fromTheCursorAndFromTheRoot_isThatInAPlainTree(int base, double bias) {
    Random random = new Random(base);
    PhraseSet set = new PhraseSet(base);
    PhraseTree tree = new PhraseTree(base, set);
    PlainTree plain = new PlainTree(base);
    for (int i = 0; i < 20_000; i++) {
      char digit = digit(random, base, bias);
      tree.read(digit);
      if (plain.read(digit) && tree.isOutgrown()) {
        tree.handBack();
        tree = new PhraseTree(base, set);
      }
      if (i % 8 == 0) {
        Digits bits = Digits.of(2, random.ints(20, 0, 2).toArray());
        LadderConverter converter = (LadderConverter) new Conversion(base).read(Run.of(bits));
        converter.output().dropCertain();
        Tail tail = new Tail(base);
        Tail oneByOne = new Tail(base);
        tail.start(converter, 1);
        oneByOne.start(converter, 1);
        for (boolean fromCursor : new boolean[] {true, false}) {
          String node = fromCursor ? plain.phrase() : "";
          while (plain.leaves(node) > 1) {
            node += (char) oneByOne.peek(1);
            oneByOne.skip(1);
          }
          assertThat(tree.rank(tail, fromCursor)).isEqualTo(plain.rank(node));
          assertThat(tail.taken()).isEqualTo(oneByOne.taken());
        }
      }
    }
  }

  private static char digit(Random random, int base, double bias) {
    return (char) (random.nextDouble() < bias ? base / 2 : random.nextInt(base));
  }
}
