package org.absnormal.cli.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Random;
import org.absnormal.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileSourceTest {
  private static final String PI = "3.14159 26535 89793 23846\n";

  @Test
  void digits_allOfTheFileInItsOwnBase() {
    Run run = onText(PI, "digits --format plain");
    assertThat(run.succeeded()).isEqualTo("14159265358979323846\n");
    assertThat(run.err()).contains("base 10").hasLineCount(1);
  }

  @Test
  void digits_otherBasesGetWhatIsCertain() {
    assertThat(onText(PI, "digits --format plain --base 16,10,100 --from 1").succeeded())
        .isEqualTo("43f6a8885a308d3\n4159265358979323846\n15 92 65 35 89 79 32 38 46\n");
  }

  @Test
  void digits_readsOnWhileTheFileSitsOnABoundary() {
    String overAThird = "0." + "3".repeat(5000) + "4\n";
    assertThat(onText(overAThird, "digits --format plain --base 3,9 --count 2").succeeded())
        .isEqualTo("10\n30\n");
  }

  @Test
  void digits_countBeyondTheFile() {
    Run run = onText(PI, "digits --format plain --count 21");
    assertThat(run.out()).isEqualTo("14159265358979323846\n");
    assertThat(run.err()).contains("only 20 of the 21 digits");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void digits_rawNeverPadsAFile() {
    Run run = onText("0.1415\n", "digits --format raw");
    assertThat(run.bytes()).containsExactly(0x24);
    assertThat(run.err()).contains("left out the end, 00111,");
  }

  @Test
  void digits_stopsReadingAnEndlessInput() {
    Random random = new Random(1);
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return random.nextInt(256);
          }
        };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Object[] args = "digits --input - --base 2,3 --count 9 --format plain".split(" ");
    assertThat(Run.execute(endless, out, OutputStream.nullOutputStream(), args)).isZero();
    assertThat(out.toString(UTF_8)).matches("[01]{9}\n[012]{9}\n");
  }

  @ParameterizedTest
  @CsvSource({"digits", "'digits --base 10,16'", "digits --base 16", "capital --base 10"})
  void input_lateStrayCharacterFails(String words) {
    Run run = onText("0." + "1234567890\n".repeat(110_000) + "12?4567890\n", words);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).containsPattern("line 110,?001").hasLineCount(2);
  }

  @Test
  void input_linesNamed_settleADoubt() {
    String file = PI + "\n2004\n";
    assertThat(onText(file, "digits").err()).contains("line 3", "--input-lines");
    assertThat(onText(file, "digits --format plain --input-lines -2").succeeded())
        .isEqualTo("14159265358979323846\n");
    assertThat(onText(file, "digits --input-lines 3-2").status()).isEqualTo(2);
  }

  @Test
  void input_footerOfALongFile_isReportedAtTheEnd() {
    Run run = onText("1234567890\n".repeat(110_000) + "\nMade in 2004.\n", "digits --format plain");
    assertThat(run.succeeded()).hasSize(1_100_001);
    assertThat(run.err())
        .contains("set aside 4 digits in the footer (line 110002)")
        .hasLineCount(2);
  }

  @ParameterizedTest
  @CsvSource({"pretty", "plain", "bfile", "json"})
  void input_readsWhatDigitsWrites(String format) {
    for (int base : new int[] {2, 10, 16, 36, 60, 65_536}) {
      for (String excerpt : new String[] {"--count 8", "--count 123", "--from 70 --count 61"}) {
        String words = "digits --base " + base + " " + excerpt + " --format ";
        String given = format.equals("plain") ? " --input-base " + base : "";
        byte[] written = Run.line(words + format).bytes();
        Object[] args = ("digits --input - --format plain" + given).split(" ");
        assertThat(Run.withInput(written, args).succeeded())
            .as(words + format)
            .isEqualTo(Run.line(words + "plain").out());
      }
    }
  }

  @Test
  void capital_ofOurOwnBitsEqualsTheGenerators() {
    byte[] raw = Run.line("digits --format raw --count 8000").bytes();
    assertThat(Run.withInput(raw, "capital", "--input", "-", "--every", 3000).succeeded())
        .isEqualTo(Run.line("capital --bits 8000 --every 3000").succeeded());
  }

  @Test
  void capital_reportsTheFilesOwnBaseBeforeItEnters() {
    assertThat(onText(PI, "capital --format csv").succeeded().lines().skip(1))
        .map(row -> row.split(",")[1])
        .containsExactly("2", "3", "4", "10");
    assertThat(onText(PI, "capital --format csv --base 10 --bits 30").succeeded())
        .contains("\n33,10,10,");
  }

  @Test
  void capital_bitsBeyondTheFile() {
    Run run = onText(PI, "capital --bits 67");
    assertThat(run.err()).contains("only 66 of the 67 bits");
    assertThat(run.status()).isEqualTo(1);
  }

  private static Run onText(String text, String words) {
    Object[] args = (words + " --input - --input-base 10").split(" ");
    return Run.withInput(text.getBytes(UTF_8), args);
  }
}
