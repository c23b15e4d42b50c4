package org.absnormal.conversion;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.absnormal.arithmetic.Natural;
import org.absnormal.conversion.Ladder.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LadderTest {
  private final Random random = new Random(4);

  /** The slack covers the proven shortfall twice over, so none may use more than half of it. */
  @ParameterizedTest
  @CsvSource({"2,3", "2,10", "2,65535", "16,7", "10,2", "10,7", "3,1000", "65535,6"})
  void windows_afterAnyBlocks_encloseTheExactOffsetAndWidth(int from, int to) {
    int word = Grid.wordDigits(from);
    for (int round = 0; round < 6; round++) {
      int words = 200;
      Digits input =
          round < 4
              ? Samples.random(from, words * word, random)
              : Samples.hostile(from, to, words * word, random);
      Extraction extraction = new Extraction(from, to, new DigitBuffer(to));
      Ladder ladder = new Ladder(from, to, extraction);
      if (from == 2 && round % 2 == 0) {
        ladder.rely(tapeOf(input));
      }
      BigInteger y = ZERO;
      for (int at = 0; at < words; ) {
        int longest = Integer.highestOneBit(Math.min(words - at, 1 << random.nextInt(2 + round)));
        int length = Integer.lowestOneBit(at | longest);
        BigInteger value = Samples.valueOf(input.slice(at * word, (at + length) * word));
        y = y.multiply(BigInteger.valueOf(from).pow(length * word)).add(value);
        at += length;
        int depth = (int) extraction.digitsFor(at * word);
        extraction.expect(depth);
        BigInteger cells = BigInteger.valueOf(from).pow(at * word);
        BigInteger width = BigInteger.valueOf(to).pow(depth);
        Window window = ladder.climb(new Block(Natural.of(value), length * word, depth));
        assertThat(window.precision()).isGreaterThanOrEqualTo(Register.PRECISION);
        assertEncloses(window, y, width, cells);
        long precision = 64 + random.nextInt(1 << random.nextInt(15));
        assertEncloses(ladder.after(new Block(Natural.ZERO, 0, depth), precision), y, width, cells);
      }
    }
  }

  @Test
  void near_acrossZeroOrOne_followsTheEstimate() {
    Natural low = Natural.of(3);
    Natural high = Natural.of((1L << 40) - 3);
    assertThat(Window.near(low, 40, 0.01).toBigInteger()).isEqualTo(3);
    assertThat(Window.near(low, 40, 0.99).toBigInteger()).isEqualTo((1L << 40) + 3);
    assertThat(Window.near(high, 40, 0.01).toBigInteger()).isZero();
    assertThat(Window.near(high, 40, 1.01).toBigInteger()).isEqualTo((1L << 40) - 3);
  }

  private static Tape tapeOf(Digits bits) {
    return position -> {
      long word = 0;
      for (int i = (int) position; i < position + 64; i++) {
        word = word << 1 | (i < bits.length() ? bits.digitAt(i) : 1);
      }
      return word;
    };
  }

  /** W is width/cells, and A is y·W modulo 1. */
  private static void assertEncloses(
      Window window, BigInteger y, BigInteger width, BigInteger cells) {
    int precision = (int) window.precision();
    BigInteger one = cells.shiftLeft(precision);
    BigInteger most = cells.multiply(BigInteger.valueOf(Window.SLACK)).shiftRight(1).add(ONE);
    BigInteger offset = window.offset().toBigInteger().multiply(cells);
    BigInteger narrow = window.width().toBigInteger().multiply(cells);
    assertThat(window.offset().bitLength()).isLessThanOrEqualTo(precision);
    assertThat(y.multiply(width).shiftLeft(precision).subtract(offset).mod(one)).isLessThan(most);
    assertThat(width.shiftLeft(precision).subtract(narrow)).isNotNegative().isLessThan(most);
  }
}
