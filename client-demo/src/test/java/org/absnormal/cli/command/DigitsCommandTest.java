package org.absnormal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.absnormal.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsCommandTest {
  private static final String DECIMAL = "10144562110051081657741228472368";

  @Test
  void digits_noOptionsShowsAlignedBases() {
    List<String> rows = Run.of("digits").succeeded().lines().toList();
    assertThat(rows).hasSize(7).allMatch(row -> row.matches("base [ 1]\\d  0\\.[0-9a-f]{50}"));
    assertThat(rows.get(4)).startsWith("base 10  0." + DECIMAL);
  }

  @Test
  void raw_aMillionBitsHaveTheirKnownHash() throws NoSuchAlgorithmException {
    byte[] bits = Run.line("digits --format raw --count 1M").bytes();
    assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bits)))
        .isEqualTo("80413072690afb3b6ce228fa8680e46b69f7e935f251421933b8921177e40967");
  }

  @Test
  void raw_paddingIsNoted() {
    Run run = Run.line("digits --format raw --count 9");
    assertThat(run.bytes()).containsExactly(0x19, 0x80);
    assertThat(run.err()).contains("last byte holds 1 of the bits");
  }

  @Test
  void plain_aLineForEachBaseInTheOrderTyped() {
    BigInteger bits = new BigInteger(1, Run.line("digits --format raw --count 2000").bytes());
    List<String> lines =
        Run.line("digits --base 36,3,7 --from 100 --count 200 --format plain")
            .succeeded()
            .lines()
            .toList();
    assertThat(lines)
        .containsExactly(last200Of300(bits, 36), last200Of300(bits, 3), last200Of300(bits, 7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --format plain --count 20                     | 10144562110051081657;
          --format PLAIN --count 0                      | ;
          --format plain --base 100 --count 6           | 10 14 45 62 11 0;
          --format bfile --from 2 --count 2             | # Digits after the point in base 10;3 1;4 4;
          --format json --from 1 --count 3              | [{"base":10,"from":1,"digits":"014"}];
          --format json --base 10,100 --count 2         | [{"base":10,"from":0,"digits":"10"},; {"base":100,"from":0,"digits":"10 14"}];
          --base 10,100 --count 6                       | base  10  0.101445;base 100  0. 10 14 45 62 11  0;
          --base 100 --count 11                         | base 100  0. 10 14 45 62 11  0 51  8 16 57 : 10;             74                            : 11;
          --base 100 --from 1 --count 10                | base 100     14 45 62 11  0 51  8 16 57 74 : 11;
          --format plain --count 8 --prefix 0.19120623  | 19120623;
          --format plain --count 3 --base 16 --prefix C0F --prefix-base 16 | c0f;
          """)
  void digits_formats(String options, String lines) {
    assertThat(Run.line("digits " + options).succeeded()).isEqualTo(lines.replace(';', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --base 1                           | 2 | not a base from 2 to 65536
          --count 1,5M                       | 2 | not a count
          --cuont 5                          | 2 | unknown option
          --format xml                       | 2 | xml
          --prefix 102 --prefix-base 2       | 2 | position 3 is not a digit of base 2
          --prefix 3.14                      | 2 | after the point
          --prefix-base 2                    | 2 | needs --prefix
          --input-base 2                     | 2 | needs --input
          --input x --prefix 1               | 2 | cannot be used with --prefix
          --follow --count 5                 | 2 | never ends
          --follow --format plain --base 2,3 | 2 | pretty or json
          --format raw --base 10             | 2 | only --base 2
          --format bfile --base 2,3          | 2 | one base
          --rate 5                           | 2 | live view
          --count 1e13                       | 1 | JAVA_OPTS=-Xmx
          --from 1e18 --count 1e18           | 1 | JAVA_OPTS=-Xmx
          --from 1e13 --follow               | 1 | JAVA_OPTS=-Xmx
          """)
  void digits_refusedInOneLine(String options, int status, String cause) {
    Run run = Run.line("digits " + options);
    assertThat(run.failed()).contains(cause);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void digits_prefixOverAMillionBits() {
    assertThat(Run.of("digits", "--prefix", "7".repeat(301_100)).failed())
        .contains("prefix")
        .hasSizeLessThan(200);
  }

  @Test
  void follow_endsQuietlyWithItsReader() {
    Run run = Run.head(10_000, "digits --follow --format plain --from 7");
    assertThat(run.succeeded() + "\n")
        .isEqualTo(Run.line("digits --format plain --from 7 --count 10000").out());
    assertThat(run.err()).isEmpty();
  }

  @Test
  void follow_severalBasesTakeTurns() {
    String json = Run.head(40_000, "digits --follow --format json --base 3,10 --from 5").out();
    for (int base : new int[] {3, 10}) {
      StringBuilder digits = new StringBuilder();
      for (String line : json.substring(0, json.lastIndexOf('\n')).lines().toList()) {
        String opening =
            "{\"base\":%s,\"from\":%s,\"digits\":\"".formatted(base, 5 + digits.length());
        if (line.startsWith(opening)) {
          digits.append(line, opening.length(), line.length() - 2);
        }
      }
      assertThat(digits.toString())
          .startsWith(
              Run.line("digits --format plain --from 5 --count 7000 --base " + base).out().strip());
    }
  }

  @Test
  void follow_onATerminalRepaintsInPlace() {
    String[] frames =
        Run.onTerminal(8000, "digits --follow --base 2-16 --rate 2000")
            .succeeded()
            .split("\r\033\\[16A");
    assertThat(frames[2])
        .contains("base 16  0.19f", "200 bits")
        .containsPattern("base  2  \\.\\.[01]{55} +200\033")
        .hasLineCount(16);
  }

  private static String last200Of300(BigInteger bits, int base) {
    String digits =
        bits.multiply(BigInteger.valueOf(base).pow(300)).shiftRight(2000).toString(base);
    return digits.substring(digits.length() - 200);
  }
}
