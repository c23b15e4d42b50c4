package org.absnormal.analysis.verify.diagonal;

import static org.absnormal.analysis.verify.arithmetic.Enclosure.EXACT;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.absnormal.Digits;
import org.absnormal.NumberName;
import org.absnormal.analysis.verify.Fixtures;
import org.absnormal.analysis.verify.arithmetic.Enclosure;
import org.absnormal.analysis.verify.arithmetic.Ratio;
import org.absnormal.analysis.verify.expansion.Expansion;
import org.absnormal.analysis.verify.expansion.Family;
import org.absnormal.analysis.verify.expansion.ProvenDigits;
import org.absnormal.analysis.verify.gambler.Definition;
import org.absnormal.analysis.verify.gambler.balanced.BalancedDefinition;
import org.absnormal.analysis.verify.gambler.lz.LzDefinition;
import org.absnormal.analysis.work.Job;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ExactBitsTest {
  @ParameterizedTest
  @CsvSource({"LZ,bets.tsv", "BALANCED,balanced-bets.tsv"})
  void bet_unrounded_isTheVectorsFraction(NumberName number, String file) {
    List<String[]> rows = Fixtures.rows(file);
    assertThat(rows).isNotEmpty();
    for (String[] row : rows) {
      Digits y = Digits.parse(2, row[0].replace("-", ""));
      int base = Integer.parseInt(row[1]);
      String[] parts = (row[row.length - 1] + "/1").split("/");
      Ratio expected =
          new Ratio(Enclosure.of(new BigInteger(parts[0])), Enclosure.of(new BigInteger(parts[1])));
      Expansion expansion =
          ProvenDigits.of(y, new Family(List.of(base)), Fixtures::convert).in(base);
      Bets bets = new Bets(definition(number), base, expansion, y.length());
      Ratio bet = bets.after(y.length(), EXACT, true);
      assertThat(bet.minus(expected, EXACT).signum()).as(String.join(" ", row)).hasValue(0);
    }
  }

  @ParameterizedTest
  @EnumSource
  void at_everyEarlyPosition_givesTheNumber(NumberName number) {
    Digits bits = Fixtures.bits(number, 500);
    assertRight(exact(number, bits), bits, range(0, bits.length()));
  }

  @ParameterizedTest
  @EnumSource
  void at_startingWithTooLittlePrecision_widensToTheSameBits(NumberName number) {
    Digits bits = Fixtures.bits(number, 200);
    ExactBits exact = new ExactBits(definition(number), bits, Fixtures::convert, new Job(), 2);
    assertThat(assertRight(exact, bits, range(0, bits.length())))
        .isGreaterThan(exact.bitsToRead(bits.length() - 1));
  }

  static Stream<Arguments> prefixes() {
    return Stream.concat(
        Fixtures.rows("prefixes.tsv").stream()
            .map(row -> Arguments.of(NumberName.LZ, row[0], row[2], row[3])),
        Fixtures.rows("balanced-prefixes.tsv").stream()
            .map(row -> Arguments.of(NumberName.BALANCED, row[0], row[1], row[2])));
  }

  @ParameterizedTest(name = "{0} after {1}")
  @MethodSource("prefixes")
  void at_afterSavingsAndBoundaries_givesTheVectorsBits(
      NumberName number, String name, String prefix, String next) {
    Digits bits = Digits.parse(2, prefix + next);
    int first = next.length() <= 128 ? next.length() : 50;
    NavigableSet<Integer> positions = range(prefix.length(), prefix.length() + first);
    positions.addAll(range(bits.length() - 10, bits.length()));
    assertRight(exact(number, bits), bits, positions);
  }

  private static Definition definition(NumberName number) {
    return number == NumberName.LZ ? new LzDefinition() : new BalancedDefinition();
  }

  private static ExactBits exact(NumberName number, Digits bits) {
    return new ExactBits(definition(number), bits, Fixtures::convert, new Job());
  }

  private static NavigableSet<Integer> range(int from, int to) {
    return new TreeSet<>(IntStream.range(from, to).boxed().toList());
  }

  /** Returns the bits that the passes read. */
  private static long assertRight(ExactBits exact, Digits bits, NavigableSet<Integer> positions) {
    AtomicLong read = new AtomicLong();
    assertThat(exact.at(positions, read::addAndGet))
        .containsOnlyKeys(positions)
        .allSatisfy((n, bit) -> assertThat(bit).as("after %d bits", n).isEqualTo(bits.digitAt(n)));
    return read.get();
  }
}
