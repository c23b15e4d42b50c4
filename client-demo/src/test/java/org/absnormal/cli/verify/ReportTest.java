package org.absnormal.cli.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.OptionalInt;
import org.absnormal.cli.verify.Selection.Reason;
import org.junit.jupiter.api.Test;

/** The outcomes that only a faulty generator can bring about. */
class ReportTest {
  private final StringWriter out = new StringWriter();
  private final Report report = new Report(new PrintWriter(out), Fixtures.number(100));

  @Test
  void recomputed_fileRightWhereTheGeneratorDiffers_blamesTheGenerator() {
    report.compared(new Comparison(40, List.of()));
    Selection selection = new Selection(0, 100).add(Reason.MISMATCH, List.of(40));
    assertThatThrownBy(() -> report.recomputed(selection, 0, OptionalInt.empty()))
        .hasMessage("this program's generator is wrong at bit 41, where the file is right");
    assertThat(out.toString())
        .contains("Unchecked       bits 42 to 100")
        .doesNotContain("No wrong");
  }

  @Test
  void recomputed_bitWrongWhereTheGeneratorAgrees_blamesBoth() {
    report.compared(new Comparison(100, List.of(40, 70)));
    Selection selection = new Selection(0, 100).add(Reason.CLOSE_CALL, List.of(40, 70));
    assertThat(report.recomputed(selection, 0, OptionalInt.of(40))).isEqualTo(Report.WRONG);
    assertThat(out.toString())
        .contains("1 where the generator needed more", "Bit 41 is wrong", "the same mistake");
  }
}
