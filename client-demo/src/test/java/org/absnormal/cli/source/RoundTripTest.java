package org.absnormal.cli.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import org.absnormal.Digits;
import org.absnormal.analysis.input.DigitFile;
import org.absnormal.analysis.input.DigitInput;
import org.absnormal.analysis.input.InputException;
import org.absnormal.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads back what the real digits command writes. */
class RoundTripTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 10, 16, 36, 37, 65_536})
  void digits_anyFormatLengthAndOffset_readBack(int base) {
    byte[] source = Run.of("digits", "--base", base, "--count", 300, "--format", "json").bytes();
    Digits all = Digits.parse(base, write(base, 0, 300, "plain").strip());
    for (int from : new int[] {0, 7}) {
      for (int count : new int[] {1, 2, 50, 123}) {
        for (String format : new String[] {"pretty", "plain", "bfile", "json"}) {
          Object[] args = {
            "digits", "--input", "-", "--from", from, "--count", count, "--format", format
          };
          String file = Run.withInput(source, args).succeeded();
          boolean declares = !format.equals("plain");
          DigitInput input = open(file.getBytes(UTF_8), declares ? null : base);
          assertThat(input.skipped()).as(file).isEqualTo(declares ? from : 0);
          assertThat(read(input)).as(file).isEqualTo(all.slice(from, from + count));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 64, 400, 8000})
  void digits_raw_readBack(int count) {
    byte[] file = Run.of("digits", "--count", count, "--format", "raw").bytes();
    assertThat(read(open(file, null))).hasToString(write(2, 0, count, "plain").strip());
  }

  @ParameterizedTest
  @ValueSource(strings = {"pretty", "json"})
  void digits_severalBases_areRefused(String format) {
    for (int from : new int[] {0, 100}) {
      Run run = Run.of("digits", "--base", "3,2,10", "--from", from, "--format", format);
      assertThat(refusal(run.bytes())).contains("one base");
    }
  }

  @Test
  void digits_prettyCutShort_isRefused() {
    String file = write(10, 0, 200, "pretty");
    assertThat(refusal(file.substring(0, file.length() - 20).getBytes(UTF_8)))
        .contains("line 4", "cut short");
  }

  private static DigitInput open(byte[] bytes, Integer base) {
    DigitFile file = DigitFile.of("sample", new ByteArrayInputStream(bytes));
    return (base == null ? file : file.withBase(base)).open();
  }

  private static Digits read(DigitInput input) {
    return Digits.concat(input.base(), input.digits().collectList().block());
  }

  private static String refusal(byte[] file) {
    return catchThrowableOfType(InputException.class, () -> read(open(file, null))).getMessage();
  }

  private static String write(int base, int from, int count, String format) {
    return Run.of("digits", "--base", base, "--from", from, "--count", count, "--format", format)
        .succeeded();
  }
}
