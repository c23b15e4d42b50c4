package org.absnormal.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BalancedReferenceTest {
  @Test
  void bet_everyRowOfTheVectors_matches() {
    for (Vectors.Bet row : Vectors.balancedBets()) {
      assertThat(new BalancedReference(row.base(), row.bits()).bet(""))
          .as("%s", row)
          .isEqualByComparingTo(row.bet());
    }
  }

  @Test
  void continuation_noPrefix_isTheVector() {
    assertThat(Vectors.balanced().slice(0, 100))
        .hasToString(BalancedReference.continuation("", 100));
  }

  /** The one step of the reference that is not literal, across the start of a block length. */
  @ParameterizedTest
  @CsvSource({"2,0,10", "2,60,70", "3,140,147", "5,398,402"})
  void sumOverExtensions_againstEveryExtension_isTheSame(int base, int length, int m) {
    Imbalance word = new Imbalance(base);
    new Random(base).ints(length, 0, base).forEach(word::append);
    assertThat(word.sumOverExtensions(m)).isEqualTo(BigInteger.valueOf(sumOneByOne(word, base, m)));
  }

  private static long sumOneByOne(Imbalance word, int base, int m) {
    long sum = word.length() == m ? word.scaled() : 0;
    for (int a = 0; a < base && word.length() < m; a++) {
      word.append(a);
      sum += sumOneByOne(word, base, m);
      word.removeLast();
    }
    return sum;
  }
}
