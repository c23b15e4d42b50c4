package org.absnormal.gambler.lz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscrepancyTest {
  private static final double ROUNDING = 0x1p-48;

  private PlainTree plain;

  @ParameterizedTest
  @CsvSource({"3,0,0", "3,0,0.1", "3,2,0.1", "5,2,0.3", "7,6,0.9", "20,3,0", "20,0,0.2"})
  void measure_anyTree_boundsTheTruthClosely(int base, int favourite, double bias) {
    PhraseTree tree = grow(base, 10_000, favourite, bias);
    double truth = plain.discrepancy();
    assertThat(tree.discrepancy().measure()).isBetween(truth - ROUNDING, truth + 0.01);
  }

  /** Leaves high in the tree reach over many ranges. */
  @ParameterizedTest
  @CsvSource({"3,0", "3,1", "3,2", "6,0", "6,5"})
  void measure_chainOfPhrases_boundsTheTruth(int base, int digit) {
    for (int phrases = 1; phrases < 120; phrases += 13) {
      PhraseTree tree = grow(base, phrases, digit, 1);
      assertThat(tree.discrepancy().measure()).isGreaterThan(plain.discrepancy() - ROUNDING);
    }
  }

  /** With more tops than leaves, a range is too narrow to make up for a leaf that reaches in. */
  @ParameterizedTest
  @CsvSource({"3,0", "3,2", "5,1", "5,4"})
  void measure_moreTopsThanLeaves_boundsTheTruth(int base, int favourite) {
    PhraseSet set = parse(base, 20, favourite, 0.6);
    int height = set.levels();
    UpperLevels upper =
        new UpperLevels(base, height, set, top -> plain.leaves(spell(top, base, height)));
    assertThat(upper.leavesBefore(upper.tops)).isEqualTo(plain.leaves("")).isLessThan(upper.tops);
    assertThat(new Discrepancy(base, upper).measure())
        .isGreaterThan(plain.discrepancy() - ROUNDING);
  }

  /** Every new phrase is on the far left or right, which moves the shares fastest. */
  @ParameterizedTest
  @CsvSource({"3,0", "3,2", "5,0", "5,4"})
  void at_phrasesYetToCome_holdsOnceTheyHave(int base, int digit) {
    PhraseTree tree = grow(base, 1000, digit, 0.05);
    for (long phrases = 1000; phrases < 1150; phrases += Point.MAX_PHRASES) {
      double bound = tree.discrepancy().at(phrases + Point.MAX_PHRASES);
      for (int added = 0; added < Point.MAX_PHRASES; added += plain.read(digit) ? 1 : 0) {
        tree.read((char) digit);
      }
      assertThat(bound).isGreaterThanOrEqualTo(plain.discrepancy());
    }
  }

  private PhraseTree grow(int base, int phrases, int favourite, double bias) {
    return new PhraseTree(base, parse(base, phrases, favourite, bias));
  }

  private PhraseSet parse(int base, int phrases, int favourite, double bias) {
    Random random = new Random(base);
    PhraseSet set = new PhraseSet(base);
    plain = new PlainTree(base);
    while (set.phrases() < phrases) {
      char[] digit = {(char) (random.nextDouble() < bias ? favourite : random.nextInt(base))};
      set.read(digit, 0, 1);
      plain.read(digit[0]);
    }
    return set;
  }

  private static String spell(int top, int base, int height) {
    return height == 0 ? "" : spell(top / base, base, height - 1) + (char) (top % base);
  }
}
