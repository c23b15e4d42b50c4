package org.absnormal.conversion;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An end of [y] misses a digit boundary by 2^−400 of a cell, which only the ladder can see. */
class NearBoundaryTest {
  private static final int BITS = 400;
  private static final BigInteger THREE = BigInteger.valueOf(3);

  /**
   * @param fill 0 keeps the left end in place, and 1 the right end
   * @param side whether that end is above the boundary or below it
   */
  @ParameterizedTest
  @CsvSource({"0, -1", "0, 1", "1, -1", "1, 1"})
  void read_endThatStaysThereAndThenLeaves_certifiesExactlyTheSharedDigits(int fill, int side) {
    BigInteger one = BigInteger.ONE.shiftLeft(BITS);
    BigInteger end = THREE.pow(250).modInverse(one).multiply(BigInteger.valueOf(side)).mod(one);
    String start = Samples.digitsOf(2, BITS, end.subtract(BigInteger.valueOf(fill))).toString();
    for (int stay : new int[] {0, 30, 420}) {
      String bits = start + ("" + fill).repeat(stay) + (1 - fill) + "0110100";
      LadderConverter converter = new LadderConverter(2, 3);
      List<Digits> certain = new ArrayList<>();
      for (int n = 1; n <= bits.length(); n++) {
        converter.read(Run.of(Digits.parse(2, bits.substring(n - 1, n))));
        certain.add(converter.output().takeCertain());
        if (n >= BITS - 2) {
          assertThat(Digits.concat(3, certain)).isEqualTo(shared(bits.substring(0, n)));
          assertThat(converter.position()).isEqualTo(n);
          assertThat(converter.register().point(1, new long[2])).isGreaterThanOrEqualTo(0x1p-114);
        }
      }
    }
  }

  private static Digits shared(String bits) {
    BigInteger left = new BigInteger(bits, 2);
    for (int count = (int) (bits.length() / 1.58); ; count--) {
      BigInteger cells = THREE.pow(count);
      BigInteger first = left.multiply(cells);
      BigInteger cell = first.shiftRight(bits.length());
      if (cell.equals(first.add(cells).subtract(BigInteger.ONE).shiftRight(bits.length()))) {
        return Samples.digitsOf(3, count, cell);
      }
    }
  }
}
