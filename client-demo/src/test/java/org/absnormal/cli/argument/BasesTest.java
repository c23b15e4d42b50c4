package org.absnormal.cli.argument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.TypeConversionException;

class BasesTest {
  @Test
  void parse_keepsOrderAndDropsRepeats() {
    assertThat(Bases.parse("10,2-4, 3,65536").values()).containsExactly(10, 2, 3, 4, 65_536);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1", "65537", "99999999999", "2,", "-2", "16-2", "2-3-4", "ten"})
  void parse_bad(String text) {
    assertThatThrownBy(() -> Bases.parse(text)).isInstanceOf(TypeConversionException.class);
  }
}
