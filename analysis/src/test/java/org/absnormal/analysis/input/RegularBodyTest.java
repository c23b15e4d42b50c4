package org.absnormal.analysis.input;

import static org.absnormal.analysis.input.Inputs.file;
import static org.absnormal.analysis.input.Inputs.open;
import static org.absnormal.analysis.input.Inputs.random;
import static org.absnormal.analysis.input.Inputs.read;
import static org.absnormal.analysis.input.Inputs.refusal;
import static org.absnormal.analysis.input.Inputs.wrap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.absnormal.analysis.input.DigitFile.Format;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rule: a digit is in the body's one shape, or checked, or set aside and reported. */
class RegularBodyTest {
  private static final String DIGITS = random(10, 1000).toString();
  private static final String PAGE = wrap(DIGITS, 50, 10);

  @ParameterizedTest
  @ValueSource(
      strings = {"\n%d\n\n\f", "\n   - %d -\n", "Page %d of 3\n", "\nBlock %d:\n", "\n[%d]\n"})
  void digits_pageNumbersInSeries_areSetAside(String mark) {
    String file = PAGE + mark.formatted(1) + PAGE + mark.formatted(2) + PAGE + mark.formatted(3);
    DigitInput input = open(file, null);
    assertThat(input.note()).contains("digits in page numbers (lines 2");
    assertThat(read(input)).hasToString(DIGITS.repeat(3));
    assertThat(refusal(file + PAGE + mark.formatted(5) + PAGE, null)).contains("next page number");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n<%d>\n\n", "(%,d)\n", "%d\n", "%d digits\n", "Digits %d to 9999:\n"})
  void digits_positionsBetweenLines_areChecked(String form) {
    String mark = String.format(Locale.ROOT, form, 1000);
    assertThat(read(PAGE + mark + PAGE, null)).hasToString(DIGITS + DIGITS);
    assertThat(refusal(PAGE.substring(55) + mark + PAGE, null)).contains("position");
  }

  @Test
  void digits_angleCountersAnywhereInALine_areChecked() {
    String after = wrap(DIGITS, 50, 10, (line, at) -> line + " <" + (at + 50) + ">");
    String before = wrap(DIGITS, 50, 10, (line, at) -> "<" + at + "> " + line);
    for (String file : List.of(after, before, after.replace('\n', ' '))) {
      assertThat(read(file, null)).hasToString(DIGITS);
      assertThat(refusal(file.replace("<500>", "<501>"), null)).contains("<501>", "position");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2004\n",
        "\n2004\n",
        "\n7\n",
        "20041231\n",
        "\n123456789012345\n",
        "             12\n",
        "1\n\f",
        "\n20 12 04\n",
        "31 12 2004\n"
      })
  void digits_numberThatMayBeAFooter_isRefusedUnlessLeftOut(String footer) {
    assertThat(refusal(PAGE + footer, null)).containsPattern("line 2[12]");
    assertThat(read(file(PAGE + footer).withLines("-20").open())).hasToString(DIGITS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Average digit: 4.53480000000000\n\n",
        "mean = 4.53480000000000\n",
        "4.534800000000000000000000000000\n\n",
        "The value to 1000 places is 3.1415926535\n",
        "The value is about 3.14\n",
        "The digits are 1415926535\n",
        "The digits begin with 1415\n",
        "It is roughly 3.1415\n\n",
        "20041231120000\n",
      })
  void digits_lineThatMayHoldTheFirstOnes_isRefusedUnlessLeftOut(String heading) {
    String file = "Digits\n" + heading + wrap(DIGITS, 50, 50);
    assertThat(refusal(file, null)).contains("line 2", "--input-lines");
    assertThat(read(file(file).withLines("3-").open())).hasToString(DIGITS);
  }

  @Test
  void withLines_firstAndLastLineNamed_areTakenForDigits() {
    String file = "Title\nIt is 3.14\n" + PAGE + "\n2004\nEnd 5\n";
    DigitInput input = file(file).withLines("2-24").open();
    assertThat(input.note()).contains("only the lines 2-24");
    assertThat(read(input)).hasToString("14" + DIGITS + "2004");
    assertThat(read(file(PAGE + "Page two\n" + PAGE).withLines("1-20,22-").open()))
        .hasToString(DIGITS + DIGITS);
    assertThatThrownBy(() -> file(PAGE).withLines("21-").open())
        .hasMessageContaining("ends before");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", "0-5", "9-5", "5,3", "1-,7", "x", "1-2-3"})
  void withLines_noRanges_isRefused(String ranges) {
    assertThatThrownBy(() -> file(PAGE).withLines(ranges))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7",
        "\n7\n",
        "1234567890 123456789",
        "1234567890 1234567890 1234567890 1234567890 1234567890 1"
      })
  void digits_oddLineDeepInALongFile_isRefusedUnlessRagged(String odd) {
    String file = PAGE.repeat(1100) + odd + "\n" + PAGE;
    assertThat(refusal(file, null)).containsPattern("line 2200[12]").contains("ragged");
    assertThat(read(file(file).withFormat(Format.RAGGED).open()).length())
        .isEqualTo(1_101_000 + odd.replaceAll("\\s", "").length());
  }

  @Test
  void digits_linesOfNoOneLength_areReadAndCalledRagged() {
    Random random = new Random(1);
    StringBuilder file = new StringBuilder(DIGITS);
    for (int at = 60; at < file.length() - 20; at += 11 + random.nextInt(60)) {
      file.insert(at, '\n');
    }
    DigitInput input = open(file.toString(), null);
    assertThat(input.note()).contains("ragged");
    assertThat(read(input)).hasToString(DIGITS);
    assertThat(read((wrap(DIGITS, 64, 64) + "\n").repeat(3), null)).hasToString(DIGITS.repeat(3));
  }

  @Test
  void digits_pageNumberAmongSingleDigits_isRefused() {
    String column = wrap(DIGITS, 1, 1);
    assertThat(refusal(column + "\n1\n\n" + column, null)).contains("line 1002");
    assertThat(refusal(column + "\n1\n", null)).contains("line 1002");
    assertThat(refusal(column + "1\n\f" + column, null)).contains("line 1001");
    assertThat(refusal("1\n\n" + column, null)).contains("line 1");
  }

  @Test
  void digits_lastOnesThatSpellTheNumberDue_areRefused() {
    String bits = wrap(random(2, 1100).toString(), 50, 10);
    assertThat(refusal(bits + "\n1101\n", null)).contains("line 24", "last digits");
    assertThat(refusal(PAGE + "\n1\n\n" + PAGE + "\n2\n\n3\n", null)).contains("last digits");
  }

  @Test
  void digits_columnOfBlockNumbers_isNeverRead() {
    String file = wrap(DIGITS, 50, 10, (line, at) -> (500 + 5 * at / 50) + " " + line);
    assertThat(refusal(file, null)).contains("counter");
    String everyOther =
        wrap(
            DIGITS,
            50,
            5,
            (line, at) -> at % 100 == 0 ? line : line + "   %05d".formatted(at / 100));
    assertThat(refusal(everyOther, null)).contains("line 3");
    assertThat(refusal(wrap(DIGITS, 1000, 10).strip() + " 2004\n", null)).contains("year");
  }

  @Test
  void notes_accountForEveryDigitSetAside() {
    DigitInput input = open("Made in 2004\n" + PAGE.repeat(1100) + "\nChecked 31 times\n", null);
    assertThat(input.note()).endsWith("; set aside 4 digits in the header (line 1)");
    assertThat(input.closingNote()).isEmpty();
    read(input);
    assertThat(input.closingNote())
        .isEqualTo(
            "set aside 4 digits in the header (line 1), 2 digits in the footer (line 22003)");
  }
}
