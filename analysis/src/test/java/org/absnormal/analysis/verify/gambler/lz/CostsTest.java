package org.absnormal.analysis.verify.gambler.lz;

import static org.absnormal.analysis.verify.arithmetic.Enclosure.EXACT;
import static org.assertj.core.api.Assertions.assertThat;

import org.absnormal.analysis.verify.arithmetic.Enclosure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostsTest {
  @Test
  void euler_enclosesTheKnownDigits() {
    Enclosure scaled = Costs.euler(128).times(Enclosure.of(10).pow(30, EXACT), EXACT);
    assertThat(scaled.inUnitsOf(0).low()).hasToString("2718281828459045235360287471352");
    assertThat(scaled.inUnitsOf(0).high()).hasToString("2718281828459045235360287471353");
  }

  @ParameterizedTest
  @CsvSource({"2,8,18", "2,9,23", "3,9,8", "3,11,12", "4,64,53", "10,1000,290"})
  void of_roundsExactly(int base, int leaves, long cost) {
    assertThat(new Costs(base).of(leaves)).isEqualTo(cost);
  }
}
