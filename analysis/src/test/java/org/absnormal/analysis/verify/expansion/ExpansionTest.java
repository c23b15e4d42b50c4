package org.absnormal.analysis.verify.expansion;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.absnormal.Digits;
import org.absnormal.NumberName;
import org.absnormal.analysis.verify.Fixtures;
import org.absnormal.analysis.verify.arithmetic.Enclosure;
import org.absnormal.analysis.verify.arithmetic.Logarithms;
import org.absnormal.analysis.verify.arithmetic.Products;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpansionTest {
  private static final int LENGTH = 400;

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 6, 8, 10, 23, 25, 27})
  void points_onAndOffBoundaries_haveExactDigits(int base) {
    String random = Fixtures.bits(NumberName.LZ, LENGTH).toString();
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

  /** 1,000 bits and the zeros after them are worth 108 words in base 7^5. */
  @ParameterizedTest
  @ValueSource(ints = {0, 50, 107})
  void provenDigits_oneWordOfTheHintWrong_fails(int index) {
    Hint lying =
        (bits, base) -> {
          Digits words = Fixtures.convert(bits, base);
          int[] values = IntStream.range(0, words.length()).map(words::digitAt).toArray();
          values[index] = (values[index] + 1) % base;
          return Digits.of(base, values);
        };
    assertFailsItsProof(lying);
  }

  @Test
  void provenDigits_hintThatFallsSilentOrChangesTheBase_fails() {
    assertFailsItsProof((bits, base) -> Digits.of(base));
    assertFailsItsProof((bits, base) -> Fixtures.convert(bits, 7));
  }

  @Test
  void provenDigits_hintThatNeedsMoreBits_getsThem() {
    Digits bits = Fixtures.bits(NumberName.LZ, 1000);
    Hint slow = (given, base) -> Fixtures.convert(given.slice(0, given.length() - 900), base);
    assertThat(ProvenDigits.of(bits, familyOf(10), slow).in(10).digits(0, 8))
        .containsExactly(1, 0, 1, 4, 4, 5, 6, 2);
  }

  @Test
  void residues_ofTheLargestWordsOverManyBlocks_matchBigInteger() {
    BigInteger prime = ONE.shiftLeft(128).subtract(BigInteger.valueOf(159));
    int count = 1_100_001;
    Digits words = Digits.of(65_536, IntStream.generate(() -> 65_535).limit(count).toArray());
    BigInteger value = ONE.shiftLeft(16 * count).subtract(ONE);
    assertThat(Residues.of(words, prime)).isEqualTo(value.mod(prime));
    assertThat(Residues.of(value, prime)).isEqualTo(value.mod(prime));
  }

  private static void assertFailsItsProof(Hint hint) {
    assertThatThrownBy(() -> ProvenDigits.of(Fixtures.bits(NumberName.LZ, 1000), familyOf(7), hint))
        .hasMessageContaining("base 7 failed its proof");
  }

  private static Family familyOf(int base) {
    return Family.upTo(27).stream().filter(f -> f.bases().contains(base)).findAny().orElseThrow();
  }

  private static void check(Digits bits, int base) {
    Logarithms logarithms = new Logarithms(base);
    Expansion expansion = ProvenDigits.of(bits, familyOf(base), Fixtures::convert).in(base);
    for (int n = 0; n <= bits.length(); n += n < 40 || n > LENGTH - 10 ? 1 : 7) {
      int m = logarithms.horizon(n);
      Halves seen = expansion.halves(n, m, false);
      Point[] points = {seen.left(), seen.middle(), seen.right()};
      for (int halves = 0; halves < 3; halves++) {
        BigInteger t = Products.integer(bits.slice(0, n)).shiftLeft(1);
        BigInteger scaled = t.add(BigInteger.valueOf(halves)).multiply(Products.power(base, m));
        BigInteger cell = scaled.subtract(BigInteger.valueOf(halves / 2)).shiftRight(n + 1);
        Digits digits =
            Digits.concat(
                base,
                Stream.of(expansion.digits(0, seen.shared()), seen.digitsOf(points[halves]))
                    .map(part -> IntStream.range(0, part.length).map(i -> part[i]).toArray())
                    .map(values -> Digits.of(base, values))
                    .toList());
        assertThat(new BigInteger(digits.toString(), base)).as("after %d bits", n).isEqualTo(cell);
        Enclosure fraction = points[halves].fraction().inUnitsOf(-n - 1000L);
        assertThat(scaled.subtract(cell.shiftLeft(n + 1)).shiftLeft(999))
            .isBetween(fraction.low(), fraction.high());
      }
    }
  }
}
