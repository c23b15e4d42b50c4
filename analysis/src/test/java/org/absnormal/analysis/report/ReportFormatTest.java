package org.absnormal.analysis.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.analysis.statistics.Analysis;
import org.absnormal.analysis.statistics.Analyzer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

class ReportFormatTest {
  private static final Mono<Digits> DIGITS = Mono.just(Digits.parse(10, "14159265358979323846"));

  @Test
  void write_html_isWhatRenderGives(@TempDir Path directory) {
    Analysis analysis = Analyzer.create().name("π").analyze(DIGITS).block();
    Path file = ReportFormat.HTML.write(analysis, directory.resolve("pi.html")).block();
    assertThat(file)
        .content(UTF_8)
        .contains("The digits of π", "Discrepancy against length in base 10")
        .isEqualTo(ReportFormat.HTML.render(analysis).block());
    StepVerifier.create(ReportFormat.HTML.write(analysis, directory.resolve("a/b")))
        .verifyError(NoSuchFileException.class);
  }

  @Test
  void render_htmlWithoutPlots_saysWhatIsMissing() {
    assertThat(
            Analyzer.create()
                .plots(false)
                .analyze(DIGITS)
                .flatMap(ReportFormat.HTML::render)
                .block())
        .contains("made without this plot", "Digit counts in base 10")
        .doesNotContain("Discrepancy against length");
  }

  @Test
  void render_balancedNumber_isTooEvenAndNotFlagged() {
    try (Generator z = Generator.balanced()) {
      String table =
          Analyzer.create()
              .bases(List.of(2, 10, 16, 17))
              .analyze(z.runs(2, 0, 100_000, 8192))
              .flatMap(ReportFormat.TABLE::render)
              .block();
      assertThat(table.replaceAll("\\s+", " "))
          .contains("33.8 285.4 too even", "No base is flagged. Bases 2, 10 and 16 are too even");
    }
  }
}
