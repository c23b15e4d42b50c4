package org.absnormal.reference;

import static org.absnormal.reference.Logarithms.power;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WordTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5})
  void martingale_isTheMeanOfItsExtensions(int base) {
    Random random = new Random(base);
    Word w = Word.empty(base);
    while (w.length() < 90) {
      BigFraction sum = BigFraction.ZERO;
      for (int a = 0; a < base; a++) {
        sum = sum.add(w.append(a).martingale());
      }
      assertThat(sum.divide(base)).isEqualTo(w.martingale());
      assertThat(w.martingale().signum()).isPositive();
      w = w.append(random.nextInt(16) == 0 ? random.nextInt(base) : 0);
    }
    assertThat(w.taken()).as("the identity held across savings").isPositive();
  }

  @Test
  void capital_afterWholePhrases_hasFedersClosedForm() {
    Word w = Word.of(3, "0" + "1" + "00" + "2" + "10");
    assertThat(w.phrases()).isEqualTo(5);
    assertThat(w.leaves()).isEqualTo(11);
    assertThat(w.capital()).isEqualTo(power(3, 7).divide(3 * 5 * 7 * 9 * 11));
  }

  @Test
  void goal_onZeros_isWorkedOutByHand() {
    // 28 zeros are 7 phrases, so D = 8, and C(0000) = 2^4 · 3 / (2·3·4) = 2. Both logs are whole.
    assertThat(Word.of(2, "0".repeat(28)).goal()).isEqualTo(28 - 24 + 11 - 3 - 2 - 1 - 1);
  }

  @ParameterizedTest
  @CsvSource({"2,8,24,11", "2,9,29,12", "3,9,9,4", "3,11,13,5", "4,64,64,15", "10,1000,334,48"})
  void logarithms_roundExactly(int base, int leaves, int ceiling, int floor) {
    assertThat(Logarithms.ceilOfLogTimes(base, leaves)).isEqualTo(ceiling);
    assertThat(Logarithms.floorOfLogEulerTimes(base, leaves)).isEqualTo(floor);
  }
}
