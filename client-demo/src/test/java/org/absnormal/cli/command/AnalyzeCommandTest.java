package org.absnormal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.absnormal.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyzeCommandTest {
  private static final String PERIODIC = "0." + "0123456789".repeat(300);

  @TempDir Path directory;

  @Test
  void analyze_ourNumber_agreesWithDigitsAndCapital() throws IOException {
    Map<String, Object> report =
        JSON.std.mapFrom(
            Run.of("analyze", "--bits", "8192", "--base", "2", "--format", "json").succeeded());
    Map<?, ?> two = (Map<?, ?>) ((List<?>) report.get("bases")).get(0);
    String bits = Run.of("digits", "--base", 2, "--count", 8192, "--format", "plain").succeeded();
    int ones = (int) bits.chars().filter(c -> c == '1').count();
    assertThat(two.get("counts")).isEqualTo(List.of(8192 - ones, ones));
    String[] row =
        Run.of("capital", "--bits", 8192, "--base", 2, "--format", "csv")
            .succeeded()
            .lines()
            .toList()
            .get(1)
            .split(",");
    assertThat(two.get("phrases")).hasToString(row[3]);
    assertThat((Double) two.get("log2Capital")).isCloseTo(Double.parseDouble(row[4]), within(1e-4));
  }

  @Test
  void analyze_json_hasThePublishedFields() throws IOException {
    Map<String, Object> report =
        JSON.std.mapFrom(analyze(PERIODIC, "--base", "10", "--format", "json").succeeded());
    assertThat(report)
        .containsOnlyKeys("name", "base", "digits", "tests", "threshold", "note", "bases")
        .containsEntry("digits", 3000)
        .containsEntry("tests", 3);
    Map<?, ?> ten = (Map<?, ?>) ((List<?>) report.get("bases")).get(0);
    assertThat(ten.keySet())
        .hasToString(
            "[base, digits, flagged, flaggedBy, tooEven, phrases, log2Capital,"
                + " peakLog2Capital, discrepancy, randomDiscrepancy, counts, blocks]");
    // All 3,000 points lie at or below 0.9012345678…, where 2,703.704 are due.
    assertThat((Double) ten.get("discrepancy")).isCloseTo(296.296, within(0.001));
    Map<?, ?> pairs = (Map<?, ?>) ((List<?>) ten.get("blocks")).get(1);
    assertThat(pairs.keySet())
        .hasToString(
            "[length, worstBlock, frequency, deviation, randomDeviation, psiSquared,"
                + " firstDifference, secondDifference]");
    // Ten pairs occur 300 times each and ninety never, where 30 of each are expected.
    assertThat(pairs.get("firstDifference"))
        .isEqualTo(Map.of("statistic", 27_000.0, "degrees", 90, "p", 0.0));
  }

  @Test
  void analyze_table_statesVerdictRuleAndCaveat() {
    assertThat(analyze(PERIODIC, "--base", "10").succeeded().replaceAll("\\s+", " "))
        .contains(
            "3,000 digits of base 10 from standard input",
            "9: 0.100000",
            "! 10 3,000 <1e-300 2",
            "discrepancy if random finding",
            "296.3 46.2 flagged",
            "Base 10 is flagged.",
            "p < 3.3e-4",
            "neither proves nor refutes normality");
  }

  @Test
  void analyze_bitsOfAFile_readsTheDigitsThatHoldThem() {
    assertThat(analyze(PERIODIC, "--bits", "1000").succeeded()).contains("302 digits of base 10");
    Run tooMany = analyze(PERIODIC, "--bits", "1M");
    assertThat(tooMany.status()).isOne();
    assertThat(tooMany.err()).contains("holds only 3,000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0.3", "0.0", "0.333333333333333333", "0.14159265358979323846264338327950"})
  void analyze_fewOrNoCertainDigits_stillReports(String number) throws IOException {
    Path page = directory.resolve("report.html");
    for (String format : List.of("table", "json")) {
      String[] options = {
        "--input-base", "10", "--base", "2-4,10,1000", "--format", format, "--html", page.toString()
      };
      assertThat(analyze(number, options).succeeded()).doesNotContain("NaN", "Infinity");
    }
    assertThat(Files.readString(page).replaceAll("base64,[^\"]*", ""))
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void analyze_html_isSelfContainedAndKeepsNamesAsText() throws IOException {
    Path file = Files.writeString(directory.resolve("<img src=x>&\"$1{{style}}.txt"), PERIODIC);
    Path page = directory.resolve("report.html");
    Run.of("analyze", "--input", file, "--base", "3,10", "--html", page).succeeded();
    String html = Files.readString(page);
    assertThat(html)
        .contains("&lt;img src=x&gt;&amp;&quot;$1{{style}}.txt", "<title>base 3</title>")
        .doesNotContain("<img", "<script", "<link", "url(", "id=\"base-4\"")
        .doesNotContainPattern("href=\"(?!data:)");
    // The discrepancy, the capital, the walk, and four plots for each base.
    assertThat(html.split("<svg ")).hasSize(1 + 11);
  }

  @Test
  void analyze_htmlOverOtherData_isRefusedAndLosesNothing() throws IOException {
    Path file = Files.writeString(directory.resolve("digits.txt"), PERIODIC);
    assertThat(Run.of("analyze", "--input", file, "--html", file).failed())
        .contains("would be lost");
    assertThat(file).hasContent(PERIODIC);
    assertThat(Run.of("analyze", "--html", directory).failed()).contains("is a directory");
    assertThat(Run.of("analyze", "--html", directory.resolve("a/b")).failed())
        .contains("no directory");
  }

  @Test
  void analyze_impossibleLength_isRefusedAtOnce() {
    assertThat(Run.of("analyze", "--bits", "0").failed()).contains("at least 1");
    assertThat(Run.of("analyze", "--bits", "1e15").failed()).contains("heap");
  }

  private static Run analyze(String input, String... options) {
    Object[] args = new Object[3 + options.length];
    System.arraycopy(new String[] {"analyze", "--input", "-"}, 0, args, 0, 3);
    System.arraycopy(options, 0, args, 3, options.length);
    return Run.withInput(input.getBytes(UTF_8), args);
  }
}
