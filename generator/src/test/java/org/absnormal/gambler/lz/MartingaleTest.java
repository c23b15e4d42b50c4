package org.absnormal.gambler.lz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Random;
import org.absnormal.Digits;
import org.absnormal.Standing;
import org.absnormal.arithmetic.Logarithms;
import org.absnormal.conversion.Conversion;
import org.absnormal.conversion.Run;
import org.absnormal.reference.Word;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MartingaleTest {
  /** A saving that is a digit late or early shows in the stake as a factor of b. */
  @ParameterizedTest
  @CsvSource({"2, 1", "2, 0.9", "3, 1", "3, 0.8", "4, 0.9", "5, 0.7", "6, 1"})
  void standing_alongLopsidedDigits_savesExactlyWhenTheDefinitionDoes(int base, double bias) {
    Random random = new Random(base);
    Conversion conversion = new Conversion(base);
    Martingale martingale = new Martingale(base);
    Word word = Word.empty(base);
    while (word.length() < 250) {
      int digit = random.nextDouble() < bias ? 1 : random.nextInt(base);
      word = word.append(digit);
      martingale.read(conversion.read(Run.of(Digits.of(base, digit))).output());
      Standing standing = martingale.standing();
      assertThat(standing.phrases()).isEqualTo(word.phrases());
      assertThat(standing.log2Capital()).isCloseTo(log2(word.capital()), within(1e-6));
      assertThat(standing.log2Stake()).isCloseTo(log2(word.stake()), within(1e-6));
    }
    assertThat(word.taken()).isPositive();
  }

  @Test
  void tree_unaskedForLong_isDroppedAndCountedAgainTheSame() {
    Digits digits = Digits.of(3, new Random(1).ints(5000, 0, 3).toArray());
    Conversion conversion = new Conversion(3);
    Martingale martingale = new Martingale(3);
    martingale.read(conversion.read(Run.of(digits.slice(0, 2500))).output());
    PhraseTree tree = martingale.tree();
    martingale.read(conversion.read(Run.of(digits.slice(2500, 3500))).output());
    assertThat(martingale.isCounted()).isTrue();
    martingale.read(conversion.read(Run.of(digits.slice(3500, 5000))).output());
    assertThat(tree.isOutgrown()).isFalse();
    assertThat(martingale.isCounted()).isFalse();
    assertThat(martingale.mostLeaves()).isEqualTo(3 + 2 * martingale.account().phrases());
    Standing uncounted = martingale.standing();
    martingale.tree();
    assertThat(martingale.standing()).isEqualTo(uncounted);
  }

  @Test
  void tree_outgrown_isMadeAnewThoughStillAskedFor() {
    Conversion conversion = new Conversion(3);
    Martingale martingale = new Martingale(3);
    PhraseTree first = martingale.tree();
    Digits digits = Digits.of(3, new Random(1).ints(1000, 0, 3).toArray());
    martingale.read(conversion.read(Run.of(digits)).output());
    assertThat(first.isOutgrown()).isTrue();
    assertThat(martingale.tree().isOutgrown()).isFalse();
  }

  /** With 17 phrases in base 2, C = 2^4·L / 19!, here within 10^−14 of 2^−6. */
  @ParameterizedTest
  @CsvSource({"-1, -6", "0, -6", "1, -5"})
  void entryLevel_capitalTooNearAPowerForDoubles_isExact(int excess, int level) {
    assertThat(Goal.entryLevel(2, 17, 121_645_100_408_832_000L / 1024 + excess, -6))
        .isEqualTo(level);
  }

  private static double log2(BigFraction value) {
    return log2(value.getNumerator()) - log2(value.getDenominator());
  }

  private static double log2(BigInteger value) {
    int shift = value.bitLength() - 60;
    return shift + Logarithms.log2(value.shiftRight(shift).doubleValue());
  }
}
