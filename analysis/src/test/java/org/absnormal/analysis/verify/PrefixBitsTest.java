package org.absnormal.analysis.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.absnormal.Digits;
import org.absnormal.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrefixBitsTest {
  @ParameterizedTest
  @CsvSource({
    "10,'',''",
    "10,0,0000",
    "10,5,1000",
    "10,9,1111",
    "3,1,011",
    "4,21,1001",
    "5,2,0111"
  })
  void prefixBits_areTheShortestAndLowest(int base, String digits, String bits) {
    assertThat(PrefixBits.of(Digits.parse(base, digits))).hasToString(bits);
  }

  @Test
  void prefixBits_reachTheGeneratorsLimitAndNoFurther() {
    int most = Generator.MAX_PREFIX_BITS / 16;
    assertThat(PrefixBits.of(Digits.of(65_536, new int[most])).length()).isEqualTo(16 * most);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PrefixBits.of(Digits.of(65_536, new int[most + 1])))
        .withMessageContaining("longer than");
  }
}
