package org.absnormal.gambler.lz;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.absnormal.Digits;
import org.absnormal.conversion.Conversion;
import org.absnormal.conversion.Run;
import org.absnormal.gambler.lz.Lookahead.Terms;
import org.junit.jupiter.api.Test;

class LookaheadTest {
  /** The 1s make a path of over 60 digits, and the random digits lose enough to save nothing. */
  @Test
  void read_phraseTooLongForALong_sumsAsDigitByDigit() {
    int[] ones = new int[2500];
    Arrays.fill(ones, 1);
    Conversion conversion = new Conversion(3);
    Martingale martingale = new Martingale(3);
    martingale.read(conversion.read(Run.of(Digits.of(3, ones))).output());
    Random random = new Random(1);
    while (martingale.length() < 8000 || !martingale.tree().atRoot()) {
      martingale.read(conversion.read(Run.of(Digits.of(3, random.nextInt(3)))).output());
    }
    assertThat(martingale.account().calmUntil()).isGreaterThan(martingale.length() + 60);

    Lookahead single = new Lookahead(martingale);
    Terms expected = single.read(new int[] {1});
    for (int i = 1; i < 60; i++) {
      expected = expected.then(single.read(new int[] {1}));
    }
    Terms terms = new Lookahead(martingale).read(Arrays.copyOf(ones, 60));
    assertThat(terms).isEqualTo(expected);
    assertThat(terms.cells()).isEqualTo(BigInteger.valueOf(3).pow(60));
  }
}
