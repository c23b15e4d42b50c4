package org.absnormal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.NumberName;
import org.absnormal.cli.Run;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --number} on each command that takes the source options. */
@Timeout(120)
class NumberTest {
  private static final String RAW = "digits --number balanced --format raw";

  /** The first 16,384 bits of the balanced number. */
  private static byte[] balanced;

  @BeforeAll
  static void readVector() throws IOException {
    try (InputStream vector = NumberTest.class.getResourceAsStream("balanced.bin")) {
      balanced = vector.readAllBytes();
    }
  }

  @ParameterizedTest
  @CsvSource({"lz, 10144562110051081657", "balanced, 40985657235678941899", "BALANCED, 4098"})
  void digits_ofTheNumberNamed(String name, String start) {
    assertThat(Run.line("digits --format plain --number " + name).succeeded()).startsWith(start);
  }

  @Test
  void digits_equalTheVector() {
    assertThat(Run.line(RAW + " --count 16384").bytes()).isEqualTo(balanced);
    assertThat(Run.head(balanced.length, RAW + " --follow").bytes()).isEqualTo(balanced);
  }

  @Test
  void digits_continueAPrefix() {
    Digits prefix = Digits.parse(10, "19120623");
    try (Generator z = Generator.builder().number(NumberName.BALANCED).prefix(prefix).build()) {
      assertThat(Run.line(RAW + " --count 800 --prefix 1912-06-23").bytes())
          .isEqualTo(z.bytes(100).blockFirst());
    }
  }

  @Test
  void store_continuesItsNumberAndRefusesTheOther(@TempDir Path store) {
    for (int bytes : new int[] {500, 1000}) {
      Run run =
          Run.of(
              "digits",
              "--number=balanced",
              "--format=raw",
              "--count",
              8 * bytes,
              "--store",
              store);
      assertThat(run.bytes()).isEqualTo(Arrays.copyOf(balanced, bytes));
    }
    Run other = Run.of("digits", "--store", store);
    assertThat(other.failed()).contains("balanced");
    assertThat(other.out()).isEmpty();
  }

  @Test
  void capital_isLempelZivsAlongTheNumberRead() {
    assertThat(Run.line("capital --number balanced --bits 16384").succeeded())
        .isEqualTo(Run.withInput(balanced, "capital", "--input", "-").succeeded())
        .isNotEqualTo(Run.line("capital --bits 16384").succeeded());
  }

  @Test
  void analyze_readsAndNamesTheNumber() {
    String report = Run.line("analyze --number balanced --bits 16384 --base 2").succeeded();
    String ofFile = Run.withInput(balanced, "analyze", "--input", "-", "--base", 2).succeeded();
    assertThat(report)
        .isEqualToIgnoringWhitespace(ofFile.replace("standard input", "the balanced number"));
  }

  @ParameterizedTest
  @CsvSource({
    "digits --number pi, lz or balanced",
    "digits --number lz --input x, --input cannot be used with --number",
    "capital --number balanced --input x, --input cannot be used with --number",
    "analyze --number balanced --input x, --input cannot be used with --number"
  })
  void number_refusedInOneLine(String words, String cause) {
    Run run = Run.line(words);
    assertThat(run.failed()).contains(cause);
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void completion_offersTheNames() {
    assertThat(Run.of("completion").succeeded()).contains("NAME_option_args=(\"lz\" \"balanced\")");
  }
}
