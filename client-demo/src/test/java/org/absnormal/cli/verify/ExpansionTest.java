package org.absnormal.cli.verify;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import org.absnormal.Digits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpansionTest {
  private static final int LENGTH = 400;

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 6, 10, 23})
  void points_onAndOffBoundaries_haveExactDigits(int base) {
    String random = Fixtures.number(LENGTH).toString();
    for (String text :
        List.of(
            random,
            "0".repeat(LENGTH),
            "1".repeat(LENGTH),
            "01".repeat(LENGTH / 2),
            "0" + "0011".repeat(LENGTH / 4),
            random.substring(0, 30) + "0".repeat(LENGTH),
            random.substring(0, 30) + "1".repeat(LENGTH))) {
      check(Digits.parse(2, text), base);
    }
  }

  /** y·3^m is 1 or −1 modulo 2^n, so l is 2^−n of a cell from a boundary at the horizon. */
  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void points_aHairFromABoundary_haveExactDigits(int side) {
    BigInteger modulus = ONE.shiftLeft(LENGTH);
    BigInteger cells = BigInteger.valueOf(3).pow(new Logarithms(3).horizon(LENGTH));
    BigInteger y = cells.multiply(BigInteger.valueOf(side)).modInverse(modulus);
    check(Digits.parse(2, y.add(modulus).toString(2).substring(1) + "101"), 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 250, 499})
  void provenDigits_oneDigitOfTheHintWrong_fails(int index) {
    Conversion.Hint lying =
        (bits, base) -> {
          byte[] digits = Fixtures.convert(bits, base).toBytes();
          digits[index] = (byte) ((digits[index] + 1) % base);
          return Digits.fromBytes(base, digits, digits.length);
        };
    assertThatThrownBy(() -> Conversion.provenDigits(Fixtures.number(1000), 7, 500, lying))
        .hasMessageContaining("base 7 failed its proof");
  }

  @Test
  void provenDigits_hintThatFallsSilent_fails() {
    Conversion.Hint silent = (bits, base) -> Digits.of(base);
    assertThatThrownBy(() -> Conversion.provenDigits(Fixtures.number(1000), 7, 500, silent))
        .hasMessageContaining("failed its proof");
  }

  private static void check(Digits bits, int base) {
    Logarithms logarithms = new Logarithms(base);
    Expansion expansion =
        new Expansion(bits, base, logarithms.horizon(bits.length()), Fixtures::convert);
    for (int n = 0; n <= bits.length(); n += n < 40 || n > LENGTH - 10 ? 1 : 7) {
      int m = logarithms.horizon(n);
      Expansion.Point[] points = expansion.points(n, m, false);
      for (int halves = 0; halves < 3; halves++) {
        BigInteger t = Conversion.integer(bits.slice(0, n)).shiftLeft(1);
        BigInteger scaled = t.add(BigInteger.valueOf(halves)).multiply(Products.power(base, m));
        BigInteger cell = scaled.subtract(BigInteger.valueOf(halves / 2)).shiftRight(n + 1);
        Digits digits = Digits.of(base, expansion.digitsOf(points[halves], 0, m));
        assertThat(new BigInteger(digits.toString(), base)).as("after %d bits", n).isEqualTo(cell);
        Enclosure fraction = points[halves].fraction().inUnitsOf(-n - 1000L);
        assertThat(scaled.subtract(cell.shiftLeft(n + 1)).shiftLeft(999))
            .isBetween(fraction.low(), fraction.high());
      }
    }
  }
}
