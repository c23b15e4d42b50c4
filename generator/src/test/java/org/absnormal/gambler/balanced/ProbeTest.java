package org.absnormal.gambler.balanced;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Each part of the bound on the terms left out is nearly reached, so none can be loosened. */
class ProbeTest {
  @Test
  void refine_pointThatKeepsMeetingThePeak_nearlyReachesItsBound() {
    Tally zeros = Tallies.read(new Tally(15), new int[3000]);
    assertThat(largestShareOfTheBound(zeros, 1.0 / 14, 1)).isBetween(0.95, 1.0);
  }

  @Test
  void refine_pointWhoseOwnDigitsMakeTheImbalance_nearlyReachesItsBound() {
    Tally atEntry = Tallies.read(new Tally(17), new int[1 << 17]);
    assertThat(atEntry.peak()).isZero();
    assertThat(largestShareOfTheBound(atEntry, Math.pow(17, -8), 8)).isBetween(0.8, 1.0);
  }

  @Test
  void refine_toTheEnd_stopsWhereATailIsFull() {
    Probe probe = new Probe(new Tally(15));
    probe.start(0, 0.3, 1);
    assertThat(probe.refine(0) * Math.pow(15, 16)).isBetween(16.999, 17.001);
    assertThat(probe.refine(1) * Math.pow(15, 16)).isBetween(16.999, 17.001);
  }

  @Test
  void resume_afterTheTallyReadOtherDigitsOrMore_isRefused() {
    Tally tally = new Tally(10);
    Probe probe = new Probe(tally);
    probe.start(0, 0.1234567, 1);
    probe.refine(0.01);
    assertThat(probe.resume(1)).isTrue();
    assertThat(probe.firstWidth()).isEqualTo(2);
    Tallies.read(tally, 1);
    assertThat(probe.resume(2)).isTrue();
    Tallies.read(tally, 3);
    assertThat(probe.resume(3)).isFalse();
    probe.start(3, 0, 1);
    Tallies.read(tally, 0);
    assertThat(probe.resume(4)).isFalse();
  }

  private static double largestShareOfTheBound(Tally tally, double point, int digits) {
    Probe deep = new Probe(tally);
    deep.start(0, point * (1 + 1e-3), 1);
    deep.refine(0);
    Probe probe = new Probe(tally);
    probe.start(0, point * (1 + 1e-3), 1);
    double largest = 0;
    double rest = Double.POSITIVE_INFINITY;
    for (int depth = 0; depth <= digits; depth++) {
      rest = probe.refine(Math.nextDown(rest));
      largest = Math.max(largest, Math.abs(deep.sum() - probe.sum()) / rest);
    }
    return largest;
  }
}
