package org.absnormal.gambler.lz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Random;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.absnormal.conversion.Conversion;
import org.absnormal.conversion.DigitBuffer;
import org.absnormal.conversion.LadderConverter;
import org.absnormal.conversion.Register;
import org.absnormal.conversion.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TailTest {
  private static final int BITS = 2 * Register.HALF_BITS;

  @ParameterizedTest
  @ValueSource(ints = {3, 6, 31})
  void peek_manyDigitsAtATime_givesThoseOfTheRegistersPoint(int base) {
    Random random = new Random(base);
    int longest = Tail.powers(base).length - 1;
    for (int round = 0; round < 200; round++) {
      Digits bits = Digits.of(2, random.ints(20 + round, 0, 2).toArray());
      LadderConverter converter = (LadderConverter) new Conversion(base).read(Run.of(bits));
      converter.output().dropCertain();
      Tail tail = new Tail(base);
      assertThat(tail.start(converter, 1)).isTrue();
      BigInteger taken = BigInteger.ZERO;
      while (tail.taken() < 60) {
        int count = 1 + random.nextInt(longest);
        taken = taken.multiply(power(base, count)).add(BigInteger.valueOf(tail.peek(count)));
        tail.skip(count);
      }
      assertThat(taken).isEqualTo(digits(converter, base, tail.taken()));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 6, 31})
  void peek_fractionNextToABoundary_isDecidedByItsLowerHalf(int base) {
    int count = Tail.powers(base).length - 1;
    BigInteger cells = power(base, count);
    Random random = new Random(base);
    for (int round = 0; round < 50; round++) {
      int digits = 1 + random.nextInt(cells.intValueExact() - 1);
      BigInteger fraction = BigInteger.valueOf(digits).shiftLeft(BITS).divide(cells);
      assertThat(tail(base, fraction.add(BigInteger.ONE)).peek(count)).isEqualTo(digits);
      assertThat(tail(base, fraction.subtract(BigInteger.ONE)).peek(count)).isEqualTo(digits - 1);
    }
  }

  /** The point is exact here, where the tail's own fraction is cut off and ever less precise. */
  @ParameterizedTest
  @ValueSource(ints = {3, 6, 31})
  void rest_afterEachDigit_isCloseToTheTruthOrUnknown(int base) {
    Random random = new Random(base);
    int known = 0;
    for (int length = 200; length < 300; length++) {
      Digits bits = Digits.of(2, random.ints(length, 0, 2).toArray());
      LadderConverter converter = (LadderConverter) new Conversion(base).read(Run.of(bits));
      BigInteger middle = Samples.valueOf(bits).shiftLeft(1).add(BigInteger.ONE);
      int certain = converter.output().takeCertain().length();
      Tail tail = new Tail(base);
      for (tail.start(converter, 1); tail.taken() < 90; tail.skip(1)) {
        BigInteger moved = middle.multiply(power(base, certain + tail.taken()));
        double truth = (moved.shiftRight(length + 1 - 40).longValue() & ((1L << 40) - 1)) * 0x1p-40;
        if (!Double.isNaN(tail.rest()) && tail.isSound()) {
          assertThat(tail.rest()).isCloseTo(truth, within(Tail.REST_ERROR));
          known++;
        }
      }
    }
    assertThat(known).isGreaterThan(1000);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 6, 31})
  void span_afterSomeDigits_isTheCellsBetweenTheEnds(int base) {
    Random random = new Random(base);
    for (int length = 200; length < 230; length++) {
      Digits bits = Digits.of(2, random.ints(length, 0, 2).toArray());
      LadderConverter converter = (LadderConverter) new Conversion(base).read(Run.of(bits));
      int certain = converter.output().takeCertain().length();
      int skipped = converter.output().length() + 1;
      Tail tail = new Tail(base);
      tail.start(converter, 1);
      tail.skip(skipped);
      double cells = Math.scalb(power(base, certain + skipped + 3).doubleValue(), -length);
      assertThat(tail.span(3)).isCloseTo(cells, within(1e-6 * cells));
    }
  }

  private static Tail tail(int base, BigInteger fraction) {
    Tail tail = new Tail(base);
    tail.fraction[0] = fraction.shiftRight(Register.HALF_BITS).longValueExact();
    tail.fraction[1] = fraction.longValue() & ((1L << Register.HALF_BITS) - 1);
    return tail;
  }

  /** Returns so many digits of the middle point, the pending ones first. */
  private static BigInteger digits(LadderConverter converter, int base, int count) {
    DigitBuffer pending = converter.output();
    BigInteger point = BigInteger.ZERO;
    for (int i = 0; i < pending.length(); i++) {
      point = point.multiply(power(base, 1)).add(BigInteger.valueOf(pending.array()[i]));
    }
    long[] halves = new long[2];
    converter.register().point(1, halves);
    for (long half : halves) {
      point = point.shiftLeft(Register.HALF_BITS).add(BigInteger.valueOf(half));
    }
    return point.multiply(power(base, count - pending.length())).shiftRight(BITS);
  }

  private static BigInteger power(int base, int exponent) {
    return BigInteger.valueOf(base).pow(exponent);
  }
}
