package org.absnormal.analysis.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.analysis.report.content.Wording;
import org.absnormal.analysis.work.Job;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;

class StatisticsTest {
  private static Analysis rootOfTwo;

  @BeforeAll
  static void analyseRootOfTwo() {
    String decimals = BigInteger.TEN.pow(10_000).shiftLeft(1).sqrt().toString().substring(1);
    rootOfTwo = analyse(Digits.parse(10, decimals));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "sqrt2.csv", numLinesToSkip = 1)
  void analyze_rootOfTwo_agreesWithIndependentValues(
      int base,
      long digits,
      long phrases,
      double log2Capital,
      int length,
      String worstBlock,
      double deviation,
      double psiSquared,
      long degrees,
      double firstP,
      Double secondP) {
    BaseAnalysis one = rootOfTwo.bases().get(base - 2);
    assertThat(one.digits()).isEqualTo(digits);
    assertThat(one.standing().phrases()).isEqualTo(phrases);
    assertThat(one.standing().log2Capital()).isCloseTo(log2Capital, within(1e-5));
    assertThat(one.deviations().get(length - 1).block()).hasToString(worstBlock);
    assertThat(one.deviations().get(length - 1).size()).isCloseTo(deviation, within(1e-10));
    SerialTest test = one.serialTest(length).orElseThrow();
    assertThat(test.psiSquared()).isCloseTo(psiSquared, within(1e-6));
    assertThat(test.first().degrees()).isEqualTo(degrees);
    assertThat(test.first().p()).isCloseTo(firstP, within(1e-8));
    if (secondP == null) {
      assertThat(test.second()).isNull();
    } else {
      assertThat(test.second().p()).isCloseTo(secondP, within(1e-8));
    }
  }

  @Test
  void analyze_baseSevenLackingADigit_isFlaggedThereAloneWithGrowingCapital() {
    int[] digits = new Random(7).ints(300_000, 0, 6).map(d -> d < 4 ? d : d + 1).toArray();
    Analysis analysis = analyse(Digits.of(7, digits));
    BaseAnalysis seven = analysis.bases().get(7 - 2);
    assertThat(analysis.bases().stream().filter(analysis::isFlagged).map(BaseAnalysis::base))
        .containsExactly(7);
    assertThat(analysis.flags(seven)).containsExactly("serial", "capital");
    assertThat(seven.counts().get(4)).isZero();
    assertThat(
            IntStream.of(100, 125, 150, 175, 200)
                .mapToObj(i -> seven.capital().get(i).log2Capital()))
        .isSorted()
        .allMatch(capital -> capital > 0);
    assertThat(analysis.bases().stream().filter(one -> one.standing().log2Capital() > 0))
        .hasSize(1);
  }

  @Test
  void flags_pValueThatChanceExplainsAmongAllTests_raisesNone() {
    // 5,200 ones among 10,000 bits is four standard deviations: p is about 6e-5.
    List<Integer> bits =
        new ArrayList<>(IntStream.range(0, 10_000).mapToObj(i -> i < 5200 ? 1 : 0).toList());
    Collections.shuffle(bits, new Random(1));
    BaseAnalysis biased =
        new BaseAnalysis(
            Digits.of(2, bits.stream().mapToInt(bit -> bit).toArray()), false, new Job());
    List<BaseAnalysis> many = new ArrayList<>(rootOfTwo.bases());
    many.set(0, biased);
    Analysis alone = new Analysis("x", 2, 10_000, List.of(biased), null);
    assertThat(alone.threshold()).isEqualTo(0.001 / 10);
    assertThat(alone.flags(biased)).containsExactly("serial");
    assertThat(new Analysis("x", 2, 10_000, many, null).flags(biased)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "2, 8", "3, 2", "10, 1", "10, 2", "16, 2"})
  void census_randomDigits_giveEvenPValuesAndStayInTheBand(int base, int length) {
    Random random = new Random(base + length);
    int trials = 400;
    int inBand = 0;
    int belowATenth = 0;
    Chance chance = Chance.ofDeviation((int) Math.pow(base, length), 3000 - length + 1);
    for (int i = 0; i < trials; i++) {
      BlockCensus census =
          new BlockCensus(Digits.of(base, random.ints(3000, 0, base).toArray()), new Job());
      double size = census.deviations().get(length - 1).size();
      inBand += size > 0.999 * chance.low() && size < 1.001 * chance.high() ? 1 : 0;
      belowATenth += census.serialTests().get(length - 1).first().p() < 0.1 ? 1 : 0;
    }
    assertThat(inBand / (double) trials).isBetween(0.78, 0.98);
    assertThat(belowATenth / (double) trials).isBetween(0.055, 0.145);
  }

  @Test
  void isTooEven_everyPairEquallyOften_isRemarkedAndNotFlagged() {
    // Lyndon words of length 1 and 2 in order make a de Bruijn cycle.
    StringBuilder cycle = new StringBuilder();
    for (int a = 0; a < 10; a++) {
      cycle.append(a);
      for (int b = a + 1; b < 10; b++) {
        cycle.append(a).append(b);
      }
    }
    // Each copy is shifted, or the gambler would learn the cycle.
    int[] digits =
        IntStream.range(0, 1000).map(i -> (cycle.charAt(i % 100) - '0' + i / 100) % 10).toArray();
    BaseAnalysis even = new BaseAnalysis(Digits.of(10, digits), false, new Job());
    assertThat(Wording.finding(new Analysis("x", 10, 1000, List.of(even), null), even))
        .isEqualTo("too even");
    assertThat(rootOfTwo.bases()).noneMatch(rootOfTwo::isTooEven).noneMatch(rootOfTwo::isFlagged);
  }

  @Test
  void chance_manyBits_isHalfNormal() {
    assertThat(Chance.ofDeviation(2, 1_000_000).median())
        .isCloseTo(0.6745 * 0.0005, withinPercentage(0.1));
  }

  @Test
  void trend_eachStart_hasItsOwnDeviation() {
    List<Deviation> trend =
        new BlockCensus(Digits.parse(2, "0".repeat(10) + "1".repeat(10)), new Job()).trend();
    assertThat(trend.get(0)).isEqualTo(new Deviation(Digits.of(2, 0), 10, 10));
    assertThat(trend.get(trend.size() - 1)).isEqualTo(new Deviation(Digits.of(2, 0), 10, 20));
  }

  @Test
  void forEach_powersOfOneRoot_haveExactlyTheCertainDigits() {
    Random random = new Random(2);
    List<Digits> inputs = new ArrayList<>();
    for (int length = 1; length < 40; length++) {
      inputs.add(Digits.of(10, random.ints(length, 0, 10).toArray()));
      inputs.add(Digits.of(9, random.ints(length, 0, 9).toArray()));
      inputs.add(Digits.parse(10, "3".repeat(length)));
      inputs.add(Digits.parse(10, "4" + "9".repeat(length)));
    }
    inputs.add(Digits.of(10, random.ints(3000, 0, 10).toArray()));
    List<Integer> bases = List.of(2, 4, 8, 9, 10, 16, 25, 27, 1000, 65_536);
    for (Digits input : inputs) {
      Expansions expansions = new Expansions(input, bases, new Job());
      assertThat(expansions.families()).hasSize(4);
      for (List<Integer> family : expansions.families()) {
        List<Digits> derived = new ArrayList<>();
        expansions.forEach(family, derived::add);
        assertThat(derived).isEqualTo(family.stream().map(base -> direct(input, base)).toList());
      }
    }
  }

  @Test
  void certainDigits_randomSamples_areNearlyAlwaysDecidedAndRight() {
    Random random = new Random(3);
    int decided = 0;
    for (int i = 0; i < 500; i++) {
      int own = List.of(7, 10, 16, 257).get(i % 4);
      Digits sample = Digits.of(own, random.ints(1 + random.nextInt(200), 0, own).toArray());
      LeftEnd leftEnd = new LeftEnd(sample, new Job());
      for (int base : List.of(3, 6, 11, 50_021)) {
        Optional<Digits> digits = leftEnd.certainDigits(base);
        digits.ifPresent(found -> assertThat(found).isEqualTo(direct(sample, base)));
        decided += digits.isPresent() ? 1 : 0;
      }
    }
    assertThat(decided).isGreaterThan(1990);
  }

  /** Each interval begins at, ends at or straddles a cell's edge, or does so within rounding. */
  @Test
  void certainDigits_samplesAtACellsEdge_areRightOrLeftOpen() {
    for (int base : List.of(2, 3, 5, 6, 12)) {
      for (int length = 1; length < 60; length++) {
        for (int depth : List.of(1, 2, length, Math.max(1, (int) (length / Math.log10(base))))) {
          BigInteger cells = BigInteger.valueOf(base).pow(depth);
          BigInteger edge = BigInteger.TEN.pow(length).multiply(cells.shiftRight(1)).divide(cells);
          for (BigInteger left : List.of(edge, edge.subtract(BigInteger.ONE))) {
            Digits sample = Digits.parse(10, String.format(Locale.ROOT, "%0" + length + "d", left));
            Optional<Digits> digits = new LeftEnd(sample, new Job()).certainDigits(base);
            Digits expected = direct(sample, base);
            digits.ifPresent(found -> assertThat(found).as("%s", sample).isEqualTo(expected));
          }
        }
      }
    }
  }

  private static Digits direct(Digits input, int base) {
    return Digits.concat(
        base, Flux.just(input).transform(DigitOperators.toBase(base)).collectList().block());
  }

  private static Analysis analyse(Digits digits) {
    return Analyzer.create().plots(false).analyze(Flux.just(digits)).block();
  }
}
