package org.absnormal.cli.verify;

import static org.absnormal.cli.verify.Enclosure.EXACT;
import static org.absnormal.cli.verify.Fixtures.range;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.NavigableSet;
import java.util.stream.Stream;
import org.absnormal.Digits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExactBitsTest {
  @Test
  void bet_unrounded_isTheVectorsFraction() {
    List<String[]> rows = Fixtures.rows("bets.tsv");
    assertThat(rows).isNotEmpty();
    for (String[] row : rows) {
      Digits y = Digits.parse(2, row[0].replace("-", ""));
      int base = Integer.parseInt(row[1]);
      String[] parts = (row[3] + "/1").split("/");
      Ratio expected =
          new Ratio(Enclosure.of(new BigInteger(parts[0])), Enclosure.of(new BigInteger(parts[1])));
      Ratio bet = new Bets(y, base, Fixtures::convert).after(y.length(), EXACT, true);
      assertThat(new Logarithms(base).horizon(y.length())).isEqualTo(Integer.parseInt(row[2]));
      assertThat(bet.minus(expected, EXACT).signum()).as(String.join(" ", row)).hasValue(0);
    }
  }

  @Test
  void at_everyEarlyPosition_givesTheNumber() {
    Digits bits = Fixtures.number(500);
    assertRight(new ExactBits(bits, Fixtures::convert), bits, range(0, bits.length()));
  }

  @Test
  void at_startingWithTooLittlePrecision_widensToTheSameBits() {
    Digits bits = Fixtures.number(200);
    ExactBits exact = new ExactBits(bits, Fixtures::convert, 2);
    assertRight(exact, bits, range(0, bits.length()));
    assertThat(exact.bitsRead()).isGreaterThan(ExactBits.bitsToRead(bits.length() - 1));
  }

  static Stream<String> prefixes() {
    return Fixtures.rows("prefixes.tsv").stream().map(row -> row[0]);
  }

  @ParameterizedTest
  @MethodSource("prefixes")
  void at_afterSavingsAndBoundaries_givesTheVectorsBits(String name) {
    String[] row = Fixtures.prefix(name);
    Digits bits = Digits.parse(2, row[2] + row[3]);
    NavigableSet<Integer> positions = range(row[2].length(), row[2].length() + 50);
    positions.addAll(range(bits.length() - 10, bits.length()));
    assertRight(new ExactBits(bits, Fixtures::convert), bits, positions);
  }

  @Test
  void firstWrong_flippedBit_isFoundInItsOwnStage() {
    Digits bits = Fixtures.flip(Fixtures.number(100_000), 300);
    NavigableSet<Integer> positions = range(290, 310);
    positions.add(99_999);
    Recomputation recomputation = new Recomputation(bits, positions, Fixtures::convert);
    assertThat(recomputation.firstWrong()).hasValue(300);
    assertThat(recomputation.bitsRead()).isEqualTo(ExactBits.bitsToRead(309));
  }

  private static void assertRight(ExactBits exact, Digits bits, NavigableSet<Integer> positions) {
    assertThat(exact.at(positions))
        .containsOnlyKeys(positions)
        .allSatisfy((n, bit) -> assertThat(bit).as("after %d bits", n).isEqualTo(bits.digitAt(n)));
  }
}
