package org.absnormal.analysis.input;

import static org.absnormal.analysis.input.Inputs.open;
import static org.absnormal.analysis.input.Inputs.random;
import static org.absnormal.analysis.input.Inputs.read;
import static org.absnormal.analysis.input.Inputs.refusal;
import static org.absnormal.analysis.input.Inputs.wrap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.absnormal.Digits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextLayoutTest {
  private static final int LENGTH = 1234;
  private static final String DECIMAL = random(10, LENGTH).toString();
  private static final String ESSAY =
      """
      The Digits of a Constant, etext #50
      Version 1.0, released 2004-01-01 12:30
      1,000,000
      1. Copying is allowed; call 555 0100.
      2004
      It begins 3.14159265358979323846 and never ends.

      """;
  private static final Map<String, UnaryOperator<String>> LAYOUTS = new LinkedHashMap<>();

  static {
    LAYOUTS.put("bare", d -> d);
    LAYOUTS.put("point", d -> "1." + d + "\n");
    LAYOUTS.put("comma", d -> "0," + wrap(d, 50, 5));
    LAYOUTS.put("label and ellipsis", d -> "x = -1." + wrap(d, 60, 10).strip() + "...");
    LAYOUTS.put("bc", d -> "." + wrap(d, 68, 68, (line, at) -> line + "\\"));
    LAYOUTS.put("upper case", d -> wrap(d.toUpperCase(Locale.ROOT), 64, 8));
    LAYOUTS.put("indented, CRLF", d -> wrap(d, 25, 25, (line, at) -> "\t  " + line + " \r"));
    LAYOUTS.put("CR", d -> wrap(d, 50, 10).replace('\n', '\r'));
    LAYOUTS.put("no-break spaces", d -> wrap(d, 50, 10).replace(' ', '\u00a0'));
    LAYOUTS.put("one to a line", d -> "Digit:\n" + wrap(d, 1, 1));
    LAYOUTS.put("spaced", d -> wrap(d, 40, 1));
    LAYOUTS.put("title", d -> "1 Million Digits (2004)\n\n" + wrap(d, 50, 10));
    LAYOUTS.put("comments", d -> wrap(d, 50, 10, (line, at) -> "# line " + at + "\n" + line));
    LAYOUTS.put(
        "essay and footer",
        d ->
            ESSAY
                + "1.\n\n"
                + wrap(d, 50, 10).replace("\n", "\n\n")
                + "End of etext #50.\n*****\n");
    LAYOUTS.put("viewer", d -> counted(d, "%1$s  :  %3$,d"));
    LAYOUTS.put("brackets after", d -> "1." + counted(d, "%1$s (%3$d)"));
    LAYOUTS.put("range after", d -> "1.\n" + counted(d, "%1$s   %2$d to %3$d"));
    LAYOUTS.put("bare after", d -> counted(d, "%1$s %3$d"));
    LAYOUTS.put("colon before", d -> counted(d, "%2$05d: %1$s"));
    LAYOUTS.put("bare before", d -> "1.\n" + counted(d, "%2$,6d  %1$s"));
    LAYOUTS.put("padded before", d -> counted(d, "%2$010d %1$s"));
    LAYOUTS.put("line numbers", d -> counted(d, "%4$6d\t%1$s"));
    LAYOUTS.put("sparse, marked", d -> sparse(d, " [%d]"));
    LAYOUTS.put("sparse, bare", d -> sparse(d, "   %d"));
    LAYOUTS.put("sparse, on their own lines", d -> sparse(d, "\n%,d\n"));
  }

  static Stream<String> layouts() {
    return LAYOUTS.keySet().stream();
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void digits_anyLayout_areThoseOfACleanFile(String layout) {
    for (int base : new int[] {2, 7, 10, 16, 36}) {
      Digits digits = random(base, LENGTH);
      String file = LAYOUTS.get(layout).apply(digits.toString());
      assertThat(read(file, base)).as("base %d", base).isEqualTo(digits);
      if (base != 7 && base != 36) {
        assertThat(read(file, null)).as("base %d, not given", base).isEqualTo(digits);
      }
      assertThat(open(file, base).skipped()).isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void digits_strayAnywhereAmongThem_isRefusedOrHarmless(String layout) {
    String file = LAYOUTS.get(layout).apply(DECIMAL);
    Random random = new Random(1);
    // The ends are tried most, since a header or a footer could swallow them.
    int[] places = {0, 1, 3, 9, 30, 55, 600, LENGTH - 40, LENGTH - 9, LENGTH - 2, LENGTH - 1};
    for (int place : places) {
      String marked = LAYOUTS.get(layout).apply(replace(DECIMAL, place, "@"));
      for (String stray : new String[] {"x", "O", "?", "<22272>", "\0", "#", ":", " see note "}) {
        int at = marked.indexOf('@') + random.nextInt(2);
        String damaged = file.substring(0, at) + stray + file.substring(at);
        try {
          assertThat(read(damaged, 10))
              .as("%s: %s at digit %d", layout, stray, place)
              .hasToString(DECIMAL);
        } catch (InputException refused) {
          assertThat(refused).hasMessageContaining("line ");
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void digits_cutAnywhereInTheLastLines_areRefusedOrAStartOfTheDigits(String layout) {
    String file = LAYOUTS.get(layout).apply(DECIMAL);
    for (int cut = 1; cut < 90; cut++) {
      try {
        String digits = read(file.substring(0, file.length() - cut), 10).toString();
        assertThat(DECIMAL).as("%s less %d", layout, cut).startsWith(digits);
      } catch (InputException refused) {
        assertThat(refused).hasMessageContaining("line ");
      }
    }
  }

  @Test
  void digits_strayCharacter_namesLineAndColumn() {
    assertThat(refusal("3.\n" + wrap(replace(DECIMAL, 104, "l"), 50, 50), null))
        .contains("line 4, column 5: 'l' is not a digit of base 10");
    assertThat(refusal(wrap(replace(random(2, 500).toString(), 60, "2"), 50, 50), null))
        .contains("line 2, column 11: '2' is not a digit of base 2");
    assertThat(refusal(wrap(replace(DECIMAL, 51, "."), 50, 50), 10))
        .contains("line 2, column 2: a point");
  }

  @Test
  void digits_proseBetweenThem_isRefused() {
    String halves = wrap(DECIMAL.substring(0, 100), 50, 10) + "%s\n" + wrap(DECIMAL, 50, 10);
    assertThat(refusal(halves.formatted("Page two"), null)).contains("line 3: 'Page two'");
    assertThat(refusal(halves.formatted("..."), null)).contains("line 3", "ellipsis");
    assertThat(refusal(halves.formatted("<22272>"), null))
        .contains("line 3: '<22272>'", "position");
  }

  @Test
  void digits_underThousandsOfLinesOfProse_areFound() {
    assertThat(read(ESSAY.repeat(600) + "3.\n" + wrap(DECIMAL, 50, 10), null)).hasToString(DECIMAL);
  }

  @Test
  void digits_numbersBesideThemOnOneLine_areNotTakenForDigits() {
    String line = wrap(DECIMAL, LENGTH, 10).strip();
    assertThat(read(line + "  1234", null)).hasToString(DECIMAL);
    assertThat(refusal("3 " + line, null)).contains("line 1: '3' may be an integer part");
    assertThat(read("x = 0." + DECIMAL.substring(0, 5) + "...\n" + line, null))
        .hasToString(DECIMAL);
  }

  @Test
  void digits_twoNumbers_areRefused() {
    assertThat(refusal("pi\n3." + DECIMAL.substring(900) + "\nthe other\n2." + DECIMAL, null))
        .contains("line 3");
    assertThat(refusal("3.14159\n2.71828\n1.41421\n", 10)).contains("line 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1000000\n\n", "Pi\n2004\n", "3\n", "Version\n1.0\n", "1,000\n\n"})
  void open_numberThatMayBeAHeading_isRefused(String heading) {
    assertThat(refusal(heading + wrap(DECIMAL, 50, 10), null)).contains("may be a heading");
  }

  @Test
  void open_wordsThatAreDigitsOfBase36_areNeverReadAsDigits() {
    Digits digits = random(36, 200);
    String body = wrap(digits.toString(), 50, 10);
    assertThat(read("Digits of pi\n" + body, 36)).isEqualTo(digits);
    assertThat(refusal("Some interesting\n" + body, 36)).contains("line 1");
    assertThat(refusal(body + "End of file\n", 36)).contains("line 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"viewer", "bare after", "colon before", "bare before", "sparse, bare"})
  void digits_lineLostUnderCounters_isRefused(String layout) {
    String[] lines = LAYOUTS.get(layout).apply(DECIMAL).split("\n");
    lines[7] = "";
    assertThat(refusal(String.join("\n", lines), null)).containsPattern("line \\d+: .*position");
  }

  @Test
  void open_excerptWithCounters_saysWhereItStarts() {
    String file =
        wrap(
            DECIMAL.substring(0, 200),
            50,
            10,
            (line, at) -> String.format(Locale.ROOT, "%s  :  %,d", line, 1_000_050 + at));
    DigitInput input = open(file, null);
    assertThat(input.skipped()).isEqualTo(1_000_000);
    assertThat(input.note()).contains("starts at digit 1,000,001");
    assertThat(read(input)).hasToString(DECIMAL.substring(0, 200));
  }

  @Test
  void digits_offsetsOfADump_areRefused() {
    String dump = wrap(DECIMAL, 32, 4, (line, at) -> "%07d %s".formatted(at / 2, line));
    assertThat(refusal(dump, 10)).contains("line 1", "hex dump");
  }

  @Test
  void digits_champernowneInAnyGroups_isNotTakenForCounters() {
    String digits =
        IntStream.range(1, 3000).mapToObj(Integer::toString).collect(Collectors.joining());
    for (int group = 1; group <= 10; group++) {
      assertThat(read("0." + wrap(digits, 10 * group, group), null)).hasToString(digits);
    }
  }

  @Test
  void digits_spelledOut_areValues() {
    Digits large = random(1000, 30_000);
    assertThat(read(large + "\n", 1000)).isEqualTo(large);
    assertThat(refusal(large + "\n", null)).contains("--input-base");
    assertThat(refusal("12 7\n99 100 3\n", 100)).contains("line 2, column 4: '100'");
    assertThat(read("2 4 3 15 6 10\n", 16)).hasToString("243f6a");
  }

  @Test
  void digits_lineLongerThanTheSample_streamsInRuns() {
    Digits digits = random(10, 2_500_000);
    DigitInput input = open("0." + digits, null);
    var runs = input.digits().collectList().block();
    assertThat(runs).hasSize(3);
    assertThat(Digits.concat(10, runs).equals(digits)).isTrue();
    assertThat(refusal("0." + digits + "x1", null)).contains("line 1, column 2500003");
  }

  @Test
  void open_baseInDoubt_asksForIt() {
    String liouville = "0.110001000000000000000001000000000000000";
    String octal = random(8, 5000).toString();
    String contradicted = "Worked out in base 16\n3." + DECIMAL;
    for (String file : new String[] {liouville, octal, contradicted, "3.14"}) {
      assertThat(refusal(file, null)).contains("--input-base");
    }
  }

  @Test
  void open_headerNamesTheBase_takesIt() {
    Digits digits = random(7, 500);
    assertThat(read("Pi in base 7\n3." + digits, null)).isEqualTo(digits);
    assertThat(read("Base: 8\n" + digits, null).base()).isEqualTo(8);
    assertThat(refusal("Base: 8\n" + digits, 7)).contains("declares base 8, not base 7");
  }

  @Test
  void description_saysWhatWasTakenAndLeftOut() {
    assertThat(open("Pi\n3.14159265358979\n", null).note())
        .isEqualTo(
            "base 10 (its digits run from 0 to 9), text from line 2 after '3.',"
                + " beginning 1415926535");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " \n\n", "3.\n", "Dear reader, hello!\n"})
  void open_noDigits_isRefused(String file) {
    assertThat(refusal(file, 10)).containsAnyOf("empty", "no digits", "not a digit");
    assertThat(refusal(file, null)).isNotEmpty();
  }

  /** The form takes the line, its first position, its last position and its number. */
  private static String counted(String digits, String form) {
    return wrap(
        digits,
        50,
        10,
        (line, at) ->
            String.format(Locale.ROOT, form, line, at + 1, Math.min(at + 50, LENGTH), at / 50 + 1));
  }

  private static String sparse(String digits, String form) {
    return wrap(
        digits,
        50,
        10,
        (line, at) ->
            at % 250 == 200 && at < 1200 ? line + String.format(Locale.ROOT, form, at + 50) : line);
  }

  private static String replace(String text, int index, String with) {
    return text.substring(0, index) + with + text.substring(index + 1);
  }
}
