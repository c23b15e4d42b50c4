package org.absnormal.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.util.Map;
import java.util.OptionalLong;
import org.absnormal.Digits;
import org.absnormal.NumberName;
import org.absnormal.analysis.verify.Verification;
import org.absnormal.analysis.verify.Verification.Outcome;
import org.absnormal.analysis.verify.Verification.Reason;
import org.junit.jupiter.api.Test;

/** The outcomes that only a faulty generator can bring about, so the results are made up. */
class VerifyReportTest {
  private final StringWriter out = new StringWriter();
  private final VerifyReport report =
      new VerifyReport(new PrintWriter(out), NumberName.LZ, Digits.parse(2, "01".repeat(50)), 0);

  @Test
  void end_fileRightWhereTheGeneratorDiffers_blamesTheGenerator() throws Exception {
    Verification result = faultAt40(Outcome.WRONG_GENERATOR, 40, Reason.MISMATCH);
    assertThatThrownBy(() -> report.end(result))
        .hasMessage("this program's generator is wrong at bit 41, where the file is right");
    assertThat(out.toString())
        .contains("Unchecked       bits 42 to 100")
        .doesNotContain("No wrong");
  }

  @Test
  void end_bitWrongWhereTheGeneratorAgrees_blamesBoth() throws Exception {
    assertThat(report.end(faultAt40(Outcome.WRONG_BIT, 100, Reason.CLOSE_CALL))).isEqualTo(3);
    assertThat(out.toString())
        .contains("1 where the generator needed more", "Bit 41 is wrong", "the same mistake");
  }

  private static Verification faultAt40(Outcome outcome, long agreed, Reason reason)
      throws ReflectiveOperationException {
    Constructor<?> constructor = Verification.class.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    return (Verification)
        constructor.newInstance(
            outcome, 100L, OptionalLong.of(40), OptionalLong.of(agreed), Map.of(reason, 1), null);
  }
}
