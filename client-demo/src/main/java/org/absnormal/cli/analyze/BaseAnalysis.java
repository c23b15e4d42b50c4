package org.absnormal.cli.analyze;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.Standing;
import reactor.core.publisher.Flux;

/**
 * What one base's digits show.
 *
 * @param counts how often each digit occurs
 * @param trend the largest deviation of a digit's frequency, in ever longer starts of the digits
 * @param deviations by block length, from 1
 * @param serial by block length, from 1; none if the digits are too few
 * @param capital the standings at even steps, from the start to the end
 */
record BaseAnalysis(
    int base,
    List<Long> counts,
    List<Deviation> trend,
    List<Deviation> deviations,
    List<SerialTest> serial,
    List<Standing> capital) {
  private static final int CAPITAL_STEPS = 200;

  static BaseAnalysis of(Digits digits) {
    BlockCensus census = new BlockCensus(digits);
    return new BaseAnalysis(
        digits.base(),
        census.digitCounts(),
        census.trend(),
        census.deviations(),
        census.serialTests(),
        capital(digits));
  }

  /** Returns the standing after all the digits. */
  Standing standing() {
    return capital.get(capital.size() - 1);
  }

  long digits() {
    return standing().digits();
  }

  double frequency(int digit) {
    return digits() == 0 ? 0 : counts.get(digit) / (double) digits();
  }

  /** Returns the highest capital at any of the steps, the start included. */
  double peakLog2Capital() {
    return capital.stream().mapToDouble(Standing::log2Capital).max().orElseThrow();
  }

  /**
   * Returns a p-value that needs no approximation: on random digits the capital is a martingale
   * that starts at 1, so by Ville's inequality it ever reaches K with probability at most 1/K.
   */
  double capitalP() {
    return Math.pow(2, -peakLog2Capital());
  }

  Optional<SerialTest> serialTest(int length) {
    return length <= serial.size() ? Optional.of(serial.get(length - 1)) : Optional.empty();
  }

  Optional<SerialTest> worstSerialTest() {
    return serial.stream().min(Comparator.comparingDouble(test -> test.first().p()));
  }

  /** Returns how many p-values could flag this base. */
  long tests() {
    return serial.size() + 1L;
  }

  private static List<Standing> capital(Digits digits) {
    long length = digits.length();
    int steps = (int) Math.min(CAPITAL_STEPS, length);
    Stream<Digits> runs =
        IntStream.range(0, steps)
            .mapToObj(
                i -> digits.slice((int) (length * i / steps), (int) (length * (i + 1) / steps)));
    List<Standing> standings = new ArrayList<>(List.of(new Standing(digits.base(), 0, 0, 0, 0)));
    standings.addAll(
        Objects.requireNonNull(
            Flux.fromStream(runs).transform(DigitOperators.martingale()).collectList().block()));
    return List.copyOf(standings);
  }
}
