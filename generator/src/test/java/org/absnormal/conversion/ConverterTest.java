package org.absnormal.conversion;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.absnormal.Digits;
import org.absnormal.Samples;
import org.absnormal.reference.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConverterTest {
  private static final int[] BASES = {
    2, 2, 2, 3, 4, 5, 6, 7, 8, 9, 10, 10, 12, 16, 24, 27, 36, 255, 256, 257, 1000, 65_535, 65_536
  };

  private final Random random = new Random(Long.getLong("seed", 2));

  @Test
  void read_shortInputsInAnyBases_emitsExactlyTheCertainDigitsAfterEachRun() {
    for (int round = 0; round < 500; round++) {
      int from = BASES[random.nextInt(BASES.length)];
      int to = BASES[random.nextInt(BASES.length)];
      int length = 1 + random.nextInt(from == 2 ? 900 : 200);
      Digits input =
          round % 5 == 0
              ? Samples.random(from, length, random)
              : Samples.hostile(from, to, length, random);
      check(input, to, 1 << random.nextInt(9), 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"2,3", "2,10", "2,24", "2,65535", "10,2", "10,7", "16,10", "3,2", "6,12", "1000,9"})
  void read_longInputs_equalsBigInteger(int from, int to) {
    int length = (int) (40_000 / (Math.log(from) / Math.log(2)));
    for (int longest : new int[] {3, 700, 9000, 3 * length}) {
      int stride = Math.max(1, length / longest);
      check(Samples.random(from, length, random), to, longest, stride);
      check(Samples.hostile(from, to, length / 2, random), to, longest, stride);
    }
  }

  /** A word of these bases has 62 bits, or would have 63 with one more digit. */
  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8, 128, 512})
  void read_fullestWords_equalsBigInteger(int from) {
    int[] top = new int[40 * Grid.wordDigits(from)];
    Arrays.fill(top, from - 1);
    top[top.length / 2] = 0;
    for (int longest : new int[] {3, 3 * top.length}) {
      check(Digits.of(from, top), 10, longest, 50);
      check(Samples.random(from, top.length, random), 3, longest, 50);
    }
  }

  @Test
  void span_anyPrecision_enclosesTheIntervalAndIsExactBeyondItsLength() {
    for (int round = 0; round < 100; round++) {
      int to = 3 + random.nextInt(28);
      Digits bits = Samples.hostile(2, to, 1 + random.nextInt(3000), random);
      Converter converter = Converter.between(2, to);
      List<Digits> emitted = new ArrayList<>();
      for (Digits run : Samples.cut(bits, 400, random)) {
        converter.read(Run.of(run));
        emitted.add(converter.output().takeCertain());
      }
      for (int i = 0; i < converter.output().length(); i++) {
        emitted.add(Digits.of(to, converter.output().array()[i]));
      }
      Digits cell = Digits.concat(to, emitted);
      int n = bits.length();
      BigInteger width = BigInteger.valueOf(to).pow(cell.length());
      BigInteger offset =
          Samples.valueOf(bits).multiply(width).subtract(Samples.valueOf(cell).shiftLeft(n));
      int precision = 100 + random.nextInt(3000);
      Converter.Span span = converter.span(precision);
      assertEncloses(span.offset(), span, offset, n);
      assertEncloses(span.width(), span, width, n);
      assertThat(precision <= n || span.slack() == 0).isTrue();
    }
  }

  @Test
  void toBits_prefixInAnyBase_equalsTheReference() {
    for (int round = 0; round < 300; round++) {
      Digits w = Samples.random(BASES[random.nextInt(BASES.length)], random.nextInt(30), random);
      assertThat(Prefixes.toBits(w)).hasToString(Reference.prefixBits(w));
    }
  }

  private static void assertEncloses(BigInteger low, Converter.Span span, BigInteger exact, int n) {
    BigInteger high = low.add(BigInteger.valueOf(span.slack()));
    assertThat(exact.shiftLeft(span.scale())).isBetween(low.shiftLeft(n), high.shiftLeft(n));
  }

  private void check(Digits input, int to, int longestRun, int stride) {
    Converter converter = Converter.between(input.base(), to);
    List<Digits> emitted = new ArrayList<>();
    int read = 0;
    for (Digits run : Samples.cut(input, longestRun, random)) {
      converter.read(Run.of(run));
      emitted.add(converter.output().takeCertain());
      read += run.length();
      if (emitted.size() % stride == 0 || read == input.length()) {
        assertAreTheCertainDigits(Digits.concat(to, emitted), input.slice(0, read));
      }
    }
  }

  /** The output's cell must hold the input's interval, and no cell one digit deeper may. */
  private static void assertAreTheCertainDigits(Digits output, Digits input) {
    BigInteger left = Samples.valueOf(input);
    BigInteger cells = BigInteger.valueOf(input.base()).pow(input.length());
    BigInteger base = BigInteger.valueOf(output.base());
    BigInteger zoom = base.pow(output.length() + 1);
    BigInteger first = left.multiply(zoom).divide(cells);
    BigInteger last = left.add(ONE).multiply(zoom).subtract(ONE).divide(cells);
    BigInteger value = Samples.valueOf(output);
    String what = input.length() + " digits from base " + input.base() + " to " + output.base();
    assertThat(first.divide(base).equals(value) && last.divide(base).equals(value))
        .as("only certain digits of " + what)
        .isTrue();
    assertThat(first.equals(last)).as("a further certain digit of " + what).isFalse();
  }
}
