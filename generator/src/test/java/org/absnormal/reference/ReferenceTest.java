package org.absnormal.reference;

import static org.absnormal.reference.Logarithms.power;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.stream.Stream;
import org.absnormal.Digits;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceTest {
  @ParameterizedTest
  @MethodSource("org.absnormal.reference.Vectors#bets")
  void bet_matchesVector(Vectors.Bet row) {
    assertThat(Reference.horizon(row.base(), row.bits().length())).isEqualTo(row.horizon());
    assertThat(Reference.bet(row.base(), row.bits())).isEqualTo(row.bet());
  }

  @Test
  void continuation_ofNothing_isTheNumber() {
    assertThat(Reference.continuation("", 96)).isEqualTo(Vectors.number().slice(0, 96).toString());
  }

  static Stream<Vectors.Prefix> exactPrefixes() {
    return Vectors.prefixes().stream().filter(Vectors.Prefix::exact);
  }

  /** -Dreference.bits=256 checks the whole of each row. */
  @ParameterizedTest
  @MethodSource("exactPrefixes")
  void continuation_matchesVector(Vectors.Prefix row) {
    int count = Integer.getInteger("reference.bits", 10);
    assertThat(Reference.continuation(row.prefix(), count))
        .isEqualTo(row.nextBits().substring(0, count));
  }

  /**
   * The horizon is 5·bitLength(n+1) bits deep, so only the first few bits have few enough cells.
   */
  @ParameterizedTest
  @CsvSource({"2,''", "2,0", "2,1", "2,01", "2,11", "3,00", "3,01", "3,10", "3,11"})
  void bet_isTheDifferenceOfMeans(int base, String y) {
    int m = Reference.horizon(base, y.length());
    BigFraction difference = mean(base, y + "1", m).subtract(mean(base, y + "0", m));
    assertThat(Reference.bet(base, y)).isEqualTo(difference.divide(base));
  }

  @ParameterizedTest
  @CsvSource({
    "10,'',''",
    "10,0,0000",
    "10,5,1000",
    "10,9,1111",
    "3,1,011",
    "4,21,1001",
    "5,2,0111"
  })
  void prefixBits_areTheShortestAndLowest(int base, String digits, String bits) {
    assertThat(Reference.prefixBits(Digits.parse(base, digits))).isEqualTo(bits);
  }

  /** The mean of M(t↾m) over t in [y]. */
  private static BigFraction mean(int base, String y, int m) {
    BigFraction width = power(2, -y.length());
    BigFraction l = width.multiply(new BigInteger(y, 2));
    return integral(Word.empty(base), BigFraction.ZERO, l, l.add(width), m).divide(width);
  }

  /** Sums M over every cell at the horizon below w, weighted by its overlap with [l, r). */
  private static BigFraction integral(
      Word w, BigFraction start, BigFraction l, BigFraction r, int m) {
    BigFraction end = start.add(power(w.base(), -w.length()));
    BigFraction overlap =
        (end.compareTo(r) < 0 ? end : r).subtract(start.compareTo(l) > 0 ? start : l);
    if (overlap.signum() <= 0) {
      return BigFraction.ZERO;
    }
    if (w.length() == m) {
      return overlap.multiply(w.martingale());
    }
    BigFraction step = power(w.base(), -w.length() - 1);
    BigFraction sum = BigFraction.ZERO;
    for (int a = 0; a < w.base(); a++) {
      sum = sum.add(integral(w.append(a), start.add(step.multiply(a)), l, r, m));
    }
    return sum;
  }
}
