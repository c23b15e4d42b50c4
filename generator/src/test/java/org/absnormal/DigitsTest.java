package org.absnormal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DigitsTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 36, 37, 256, 257, 65_536})
  void everyForm_randomDigits_givesThemBack(int base) {
    Random random = new Random(base);
    for (int length = 0; length < 70; length++) {
      int[] values = random.ints(length, 0, base).toArray();
      Digits digits = Digits.of(base, values);
      assertThat(digits).containsExactlyElementsOf(Arrays.stream(values).boxed().toList());
      assertThat(Digits.parse(base, digits.toString())).isEqualTo(digits);
      assertThat(Digits.fromBytes(base, digits.toBytes(), length / 2))
          .isEqualTo(Digits.of(base, Arrays.copyOf(values, length / 2)));
      assertThat(Digits.concat(base, Samples.cut(digits, 20, random))).isEqualTo(digits);
    }
  }

  @Test
  void toBytes_bits_arePackedFromTheTop() {
    assertThat(Digits.parse(2, "000110011").toBytes()).containsExactly(0x19, 0x80);
  }

  @Test
  void parse_digitOutsideItsBase_namesIt() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Digits.parse(8, "1780"))
        .withMessage("'8' at position 3 is not a digit of base 8");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Digits.parse(60, "59 60"))
        .withMessage("'60' at position 2 is not a digit of base 60");
    assertThatIllegalArgumentException().isThrownBy(() -> Digits.fromBytes(3, new byte[] {3}, 1));
  }
}
