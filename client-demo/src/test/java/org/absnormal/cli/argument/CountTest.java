package org.absnormal.cli.argument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.TypeConversionException;

class CountTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1000000",
        "1_000_000",
        "1,000,000",
        "1e6",
        "1E+6",
        "1M",
        "1m",
        "1000k",
        "1,000K",
        "0.001G"
      })
  void convert_aMillion(String text) {
    assertThat(new Count().convert(text)).isEqualTo(1_000_000);
  }

  @Test
  void convert_ends() {
    assertThat(new Count().convert("0")).isZero();
    assertThat(new Count().convert("1e18")).isEqualTo(1_000_000_000_000_000_000L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "-1", "1,5M", "1.000", "1,00", "0,100", "1.25e1", "1e19", "1e999", "1MB", "_1"
      })
  void convert_doubtfulOrOutOfRange(String text) {
    assertThatThrownBy(() -> new Count().convert(text))
        .isInstanceOf(TypeConversionException.class)
        .hasMessageContaining("'" + text + "'");
  }
}
