package org.absnormal.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import org.absnormal.NormalNumber;
import org.absnormal.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressTest {
  private static final String WIPE = "\r\033[K";

  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

  @Test
  void line_hasRateAndTimeLeft() {
    assertThat(Progress.line("bits", 2_500_000, 10_000_000, 100_000))
        .isEqualTo("25%  2.5M of 10.0M bits  100.0k bits/s  1:15 left");
    assertThat(Progress.line("bits", 0, 10, 0)).isEqualTo("0%  0 of 10 bits");
    assertThat(Progress.line("digits", 900, NormalNumber.ENDLESS, 30))
        .isEqualTo("900 digits  30 digits/s");
  }

  @Test
  @Timeout(60)
  void show_paintsAndThenWipes() throws InterruptedException {
    Progress progress = Progress.show(console(true), "bits", 10, () -> 5);
    while (screen.size() == 0) {
      Thread.sleep(10);
    }
    progress.close();
    assertThat(screen.toString(UTF_8)).startsWith("50%  5 of 10 bits").endsWith(WIPE);
  }

  @Test
  void status_neverSharesALineWithOutput() {
    Console console = console(true);
    console.status("first");
    console.write("10");
    console.status("second");
    console.note("why");
    assertThat(screen.toString(UTF_8))
        .isEqualToNormalizingNewlines("first" + WIPE + "10\nabsnormal: why\n");
  }

  @Test
  void status_nothingWithoutATerminal() {
    console(false).status("half");
    assertThat(screen.size()).isZero();
  }

  private Console console(boolean terminal) {
    return new Console(InputStream.nullInputStream(), screen, screen, Run.terminal(terminal));
  }
}
