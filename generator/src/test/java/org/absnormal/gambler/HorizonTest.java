package org.absnormal.gambler;

import static org.assertj.core.api.Assertions.assertThat;

import org.absnormal.reference.Reference;
import org.junit.jupiter.api.Test;

class HorizonTest {
  @Test
  void digits_aroundPowersOfTwo_equalTheReference() {
    for (int base = 2; base <= 12; base++) {
      for (int bits : new int[] {0, 1, 2, 3, 6, 7, 8, 254, 255, 256}) {
        assertThat(Horizon.digits(base, bits)).isEqualTo(Reference.horizon(base, bits));
      }
    }
  }

  @Test
  void firstBeyond_everyEntry_isTheFirstBitWhoseHorizonPassesIt() {
    assertThat(Horizon.firstBeyond(2, 0)).isZero();
    for (int base = 3; base <= 28; base++) {
      long first = Horizon.firstBeyond(base, 1L << base);
      assertThat(Horizon.digits(base, first)).isGreaterThan(1L << base);
      assertThat(Horizon.digits(base, first - 1)).isLessThanOrEqualTo(1L << base);
    }
  }
}
