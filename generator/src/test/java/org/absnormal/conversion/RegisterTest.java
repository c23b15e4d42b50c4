package org.absnormal.conversion;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.absnormal.arithmetic.Natural;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegisterTest {
  private static final BigInteger WHOLE = ONE.shiftLeft(Register.PRECISION);

  private final Random random = new Random(5);

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 23, 65_535})
  void point_afterEachBit_isShortByAtMostItsError(int base) {
    for (int round = 0; round < 6; round++) {
      Digits bits =
          round < 2 ? Samples.random(2, 500, random) : Samples.hostile(2, base, 500, random);
      LadderConverter converter = new LadderConverter(2, base);
      BigInteger emitted = ZERO;
      for (int n = 1; n <= bits.length(); n++) {
        converter.read(Run.of(bits.slice(n - 1, n)));
        DigitBuffer output = converter.output();
        emitted = append(emitted, output, output.certain(), base);
        output.dropCertain();
        BigInteger width = BigInteger.valueOf(base).pow((int) output.depth());
        BigInteger y = Samples.valueOf(bits.slice(0, n));
        BigInteger cell = append(emitted, output, output.length(), base);
        BigInteger offset = y.multiply(width).subtract(cell.shiftLeft(n));
        assertThat(width).isLessThanOrEqualTo(ONE.shiftLeft(n));
        assertThat(converter.recentBits()).isEqualTo(y.longValue());
        assertThat(assertPoints(converter.register(), offset, width, ONE.shiftLeft(n)))
            .isLessThan(0x1p-100);
      }
    }
  }

  /** The ladder is never this short, nor this long away, so only here do the errors show. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 10, 1 << 16})
  void point_longAfterTheShortestLoad_isShortByAtMostItsError(int parts) {
    for (int round = 0; round < 40; round++) {
      int base = 3 + random.nextInt(20);
      DigitBuffer output = new DigitBuffer(base);
      output.append(0);
      Register register = new Register(base, output);
      BigInteger offset = new BigInteger(Register.PRECISION - 1, random);
      BigInteger width = WHOLE.shiftRight(1).add(new BigInteger(Register.PRECISION - 2, random));
      register.load(window(offset, width));
      BigInteger slack = BigInteger.valueOf(round % 2 * Window.SLACK);
      offset = offset.add(slack);
      width = width.add(slack);
      for (BigInteger cells = WHOLE; cells.bitLength() < Register.PRECISION + 140; ) {
        int part = round % 4 < 2 ? parts - 1 : random.nextInt(parts);
        register.narrow(part, parts);
        cells = cells.multiply(BigInteger.valueOf(parts));
        offset = offset.multiply(BigInteger.valueOf(parts));
        offset = offset.add(width.multiply(BigInteger.valueOf(part)));
        BigInteger zoom = BigInteger.valueOf(base).pow(output.length() - 1);
        BigInteger cell = append(ZERO, output, output.length(), base).multiply(cells);
        assertPoints(register, offset.multiply(zoom).subtract(cell), width.multiply(zoom), cells);
      }
    }
  }

  @Test
  void compareWithOne_nearOne_decidesOnlyWhatTheErrorsAllow() {
    for (int round = 0; round < 2000; round++) {
      BigInteger gap = new BigInteger(random.nextInt(150), random);
      gap = round % 3 == 0 ? BigInteger.valueOf(random.nextInt(80)) : gap;
      gap = round % 2 == 0 ? gap : gap.negate();
      BigInteger width = WHOLE.shiftRight(1).add(new BigInteger(Register.PRECISION - 2, random));
      Register register = new Register(3, new DigitBuffer(3));
      register.load(window(WHOLE.subtract(width).subtract(gap), width));
      int side = register.compareWithOne(1);
      if (gap.signum() < 0) {
        assertThat(side).isOne();
      } else if (gap.compareTo(BigInteger.valueOf(2 * Window.SLACK)) <= 0) {
        assertThat(side).isZero();
      } else if (gap.compareTo(BigInteger.valueOf(8 * Window.SLACK)) > 0) {
        assertThat(side).isEqualTo(-1);
      }
      assertThat(register.compareWithOne(0)).isEqualTo(-1);
    }
  }

  @Test
  void load_widthNearADigit_takesTheDigitOnlyIfItSurelyFits() {
    for (int round = 0; round < 1000; round++) {
      int base = 3 + random.nextInt(100);
      BigInteger gap = new BigInteger(random.nextInt(150), random);
      gap = round % 2 == 0 ? gap : gap.negate();
      DigitBuffer output = new DigitBuffer(base);
      new Register(base, output)
          .load(window(ZERO, WHOLE.divide(BigInteger.valueOf(base)).subtract(gap)));
      if (gap.compareTo(BigInteger.valueOf(Window.SLACK)) < 0) {
        assertThat(output.length()).isZero();
      } else if (gap.bitLength() > 100) {
        assertThat(output.length()).isOne();
      }
    }
  }

  private static Window window(BigInteger offset, BigInteger width) {
    return new Window(Natural.of(offset), Natural.of(width), Register.PRECISION);
  }

  private static BigInteger append(BigInteger value, DigitBuffer output, int count, int base) {
    BigInteger result = value;
    for (int i = 0; i < count; i++) {
      result = result.multiply(BigInteger.valueOf(base)).add(BigInteger.valueOf(output.array()[i]));
    }
    return result;
  }

  /** Checks all three points against A = offset/cells and W = width/cells. Returns the error. */
  private static double assertPoints(
      Register register, BigInteger offset, BigInteger width, BigInteger cells) {
    int bits = 2 * Register.HALF_BITS;
    double error = 0;
    for (int halves = 0; halves <= 2; halves++) {
      long[] words = new long[2];
      error = register.point(halves, words);
      assertThat(words[1] >>> Register.HALF_BITS).isZero();
      BigInteger point =
          BigInteger.valueOf(words[0]).shiftLeft(bits / 2).add(BigInteger.valueOf(words[1]));
      BigInteger twice = offset.shiftLeft(1).add(width.multiply(BigInteger.valueOf(halves)));
      BigDecimal most = new BigDecimal(Math.scalb(error, bits)).multiply(new BigDecimal(cells));
      assertThat(twice.shiftLeft(bits - 1).subtract(point.multiply(cells)))
          .isBetween(ZERO, most.toBigInteger());
    }
    return error;
  }
}
