package org.absnormal.cli.argument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.absnormal.Digits;
import org.absnormal.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrefixTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1912-06-23           | 10  | 19120623
          1912\u201306\u201323 | 10  | 19120623
          23.06.1912           | 10  | 23061912
          03.06.1912           | 10  | 03061912
          23. 06. 1912         | 10  | 23061912
          06/23/1912           | 10  | 06231912
          ' 14159 26535 '      | 10  | 1415926535
          14\u00a015\u202f92   | 10  | 141592
          1_000                | 10  | 1000
          1,000,000            | 10  | 1000000
          0,1,2,3              | 10  | 0123
          014                  | 10  | 014
          0.14                 | 10  | 14
          0,14                 | 10  | 14
          .014                 | 10  | 014
          0.141,592            | 10  | 141592
          0.333...             | 10  | 333
          0,333\u2026          | 10  | 333
          0.                   | 10  | ''
          ''                   | 10  | ''
          C0-FF-EE             | 16  | c0ffee
          0.10 14 45           | 100 | 10 14 45
          0,14                 | 100 | 0 14
          12-06-23             | 60  | 12 6 23
          """)
  void parse_takes(String typed, int base, String digits) {
    assertThat(PrefixText.parse(typed, base)).isEqualTo(Digits.parse(base, digits));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3.14159                       | type 14159, or 314159 to keep every digit
          3,14159                       | type 14159, or 314159 to keep every digit
          3.14159...                    | type 14159, or 314159 to keep every digit
          3.141,592                     | type 141592, or 3141592 to
          3.14159 26535 89793 23846 264 | type 14159265358979323846..., or
          3.                            | type 3 for 0.3
          -0.5                          | leave out the sign
          1912-06-2x                    | is not a digit of base 10
          1e-5                          | is not a digit of base 10
          """)
  void parse_saysWhatToType(String typed, String advice) {
    assertThatThrownBy(() -> PrefixText.parse(typed, 10)).hasMessageContaining(advice);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void file_ofSeveralLinesInAnyEncoding(String charset) throws IOException {
    for (String mark : new String[] {"", "\uFEFF"}) {
      String text = mark + "0.14159 26535\r\n# 10 so far\r\n\r\n89793\r\n";
      Path file = Files.write(directory.resolve("a b"), text.getBytes(Charset.forName(charset)));
      assertThat(digits("--prefix", "@" + file).succeeded()).isEqualTo("141592653589793\n");
    }
  }

  @Test
  void spaces_needQuotes() {
    assertThat(digits("--prefix", "1912 06 23").succeeded()).startsWith("19120623");
    assertThat(digits("--prefix", "1912", "06", "23").failed()).contains("'06'", "in quotes");
  }

  @Test
  void file_afterAnEqualsSign() throws IOException {
    assertThat(digits("--prefix=" + file("12\n34\n")).succeeded()).startsWith("1234");
  }

  @Test
  void file_ofArgumentsKeepsItsMeaning() throws IOException {
    String quoted = file("\"10 14 45\" # in base 100\n");
    assertThat(digits("--prefix", quoted, "--prefix-base", 100).succeeded()).startsWith("101445");
    assertThat(digits("--prefix", file("11 --prefix-base 2")).succeeded()).matches("[789]\\d+\n");
    assertThat(digits(file("--prefix 777\n")).succeeded()).startsWith("777");
  }

  @Test
  void file_thatHoldsNoPrefixIsRefused() throws IOException {
    assertThat(digits("--prefix", "@" + directory.resolve("absent")).failed())
        .contains("cannot read", "absent");
    assertThat(digits("--prefix", file("\uFEFF# nothing\n")).failed()).contains("holds no digits");
    assertThat(digits("--prefix", file("3.14\n15\n")).failed()).contains("type 1415, or 31415");
    assertThat(digits("--prefix", file("1".repeat(16_000_001))).failed()).contains("too long");
  }

  private String file(String text) throws IOException {
    return "@" + Files.writeString(directory.resolve("prefix.txt"), text);
  }

  private static Run digits(Object... options) {
    Object[] args = new Object[options.length + 3];
    args[0] = "digits";
    args[1] = "--format=plain";
    args[2] = "--count=15";
    System.arraycopy(options, 0, args, 3, options.length);
    return Run.of(args);
  }
}
