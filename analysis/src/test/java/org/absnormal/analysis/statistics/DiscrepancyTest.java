package org.absnormal.analysis.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.NumberName;
import org.absnormal.analysis.work.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;

class DiscrepancyTest {
  private static final Map<String, Analysis> KNOWN = new HashMap<>();

  @ParameterizedTest
  @CsvFileSource(resources = "evenness.tsv", delimiter = '\t', numLinesToSkip = 1)
  void analyze_knownNumbers_agreeWithASort(
      String number, int bits, int base, long digits, double worstDigit, double discrepancy) {
    Analyzer analyzer = Analyzer.create().bases(List.of(2, 3, 10, 16, 17)).plots(false);
    BaseAnalysis one =
        KNOWN
            .computeIfAbsent(
                number, name -> analyzer.analyze(Flux.just(bitsOf(name, bits))).block())
            .inBase(base);
    assertThat(one.digits()).isEqualTo(digits);
    assertThat(one.deviations().get(0).size() * digits).isCloseTo(worstDigit, within(0.06));
    assertThat(one.discrepancy().size()).isCloseTo(discrepancy, within(0.06));
  }

  @ParameterizedTest
  @CsvSource({"2, '', 0", "2, 0, 1", "2, 1, 0.5", "10, 25, 1", "10, 9, 0.9", "3, 00000, 5"})
  void of_fewDigits_isWhatTheDefinitionGives(int base, String digits, double expected) {
    assertThat(search(Digits.parse(base, digits))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 10, 16, 256, 257, 20_000, 65_536})
  void of_randomLopsidedAndPeriodicDigits_agreesWithASort(int base) {
    SplittableRandom random = new SplittableRandom(base);
    for (int round = 0; round < 12; round++) {
      int length = 1 + random.nextInt(round < 4 ? 300 : 20_000);
      int[] period = random.ints(1 + random.nextInt(1 << round), 0, base).toArray();
      int top = base - 1;
      List<IntUnaryOperator> kinds =
          List.of(
              i -> random.nextInt(base),
              i -> 0,
              i -> top,
              i -> i % base,
              i -> period[i % period.length],
              i -> random.nextInt(200) == 0 ? random.nextInt(base) : period[i % period.length],
              i -> random.nextInt(30) == 0 ? random.nextInt(base) : 0,
              i -> random.nextInt(30) == 0 ? random.nextInt(base) : top,
              i -> i < length / 2 ? top / 2 : random.nextInt(base),
              i -> Math.max(random.nextInt(base), random.nextInt(base)));
      for (int kind = 0; kind < kinds.size(); kind++) {
        Digits digits = Digits.of(base, IntStream.range(0, length).map(kinds.get(kind)).toArray());
        assertThat(search(digits))
            .as("round %d, kind %d", round, kind)
            .isCloseTo(sorted(digits), within(0.001));
      }
    }
  }

  /** From 262,144 digits on, coarse cells are tried first. */
  @Test
  void of_longDigits_agreesWithASort() {
    SplittableRandom random = new SplittableRandom(1);
    List<IntUnaryOperator> kinds =
        List.of(
            i -> random.nextInt(10),
            i -> i % 10,
            i -> i % 3 == 0 ? random.nextInt(10) : 3,
            i -> i % 100_000 < 30_000 ? 9 : random.nextInt(10));
    for (IntUnaryOperator kind : kinds) {
      Digits digits = Digits.of(10, IntStream.range(0, 400_000).map(kind).toArray());
      assertThat(search(digits)).isCloseTo(sorted(digits), within(0.001));
    }
  }

  /** Every block of 19 bits but one occurs once, so most cells stay open, even the fine ones. */
  @Test
  void of_shiftRegisterSequence_agreesWithASort() {
    int[] bits = new int[(1 << 19) - 1];
    bits[0] = 1;
    for (int i = 19; i < bits.length; i++) {
      bits[i] = bits[i - 19] ^ bits[i - 18] ^ bits[i - 17] ^ bits[i - 14];
    }
    Digits digits = Digits.of(2, bits);
    assertThat(search(digits)).isLessThan(19).isCloseTo(sorted(digits), within(0.001));
  }

  @Test
  void discrepancyTrend_eachStart_hasItsOwnDiscrepancy() {
    Digits digits = Digits.of(3, new SplittableRandom(3).ints(700, 0, 3).toArray());
    List<Discrepancy> trend = new BaseAnalysis(digits, true, new Job()).discrepancyTrend();
    assertThat(trend.stream().map(at -> (int) at.digits()))
        .containsExactly(10, 20, 50, 100, 200, 700);
    for (Discrepancy at : trend) {
      assertThat(at.size()).isCloseTo(sorted(digits.slice(0, (int) at.digits())), within(0.001));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 10, 1000})
  void chance_randomDigits_haveItsPercentiles(int base) {
    SplittableRandom random = new SplittableRandom(base);
    double[] sizes = new double[3000];
    Arrays.setAll(sizes, i -> search(Digits.of(base, random.ints(1000, 0, base).toArray())));
    Arrays.sort(sizes);
    Chance chance = new Discrepancy(base, 1000, 0).chance();
    assertThat(sizes[150] / chance.low()).isCloseTo(1, within(0.05));
    assertThat(sizes[1500] / chance.median()).isCloseTo(1, within(0.05));
    assertThat(sizes[2850] / chance.high()).isCloseTo(1, within(0.05));
  }

  private static double search(Digits digits) {
    return DiscrepancySearch.of(digits, digits.length(), new Job()).size();
  }

  /** The definition, with each point summed on its own. */
  private static double sorted(Digits digits) {
    int length = digits.length();
    double[] points = new double[length];
    for (int i = 0; i < length; i++) {
      double place = 1;
      for (int j = i; j < length && place > 1e-11; j++) {
        place /= digits.base();
        points[i] += place * digits.digitAt(j);
      }
    }
    Arrays.sort(points);
    return IntStream.range(0, length)
        .mapToDouble(i -> Math.max(i + 1 - length * points[i], length * points[i] - i))
        .max()
        .orElseThrow();
  }

  private static Digits bitsOf(String name, int bits) {
    if (name.equals("pi")) {
      // Machin's formula, with 32 bits to spare.
      BigInteger one = BigInteger.ONE.shiftLeft(bits + 32);
      BigInteger pi = arccot(5, one).shiftLeft(4).subtract(arccot(239, one).shiftLeft(2));
      return Digits.parse(2, pi.toString(2).substring(2, 2 + bits));
    }
    try (Generator number = Generator.builder().number(NumberName.parse(name)).build()) {
      return number.runs(2, 0, bits, bits).blockLast();
    }
  }

  private static BigInteger arccot(int x, BigInteger one) {
    BigInteger sum = BigInteger.ZERO;
    BigInteger power = one.divide(BigInteger.valueOf(x));
    for (int n = 1; power.signum() != 0; n += 2) {
      sum = sum.add(power.divide(BigInteger.valueOf(n)));
      power = power.divide(BigInteger.valueOf(-x * x));
    }
    return sum;
  }
}
