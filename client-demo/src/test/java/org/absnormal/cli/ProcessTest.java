package org.absnormal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.absnormal.Digits;
import org.absnormal.store.BitStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show: real pipes and signals. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
  private Process process;

  @AfterEach
  void stop() {
    if (process != null) {
      process.destroyForcibly();
    }
  }

  @Test
  void follow_closedPipeIsQuiet() throws Exception {
    process = Run.process(List.of(), "digits", "--follow", "--format", "plain").start();
    assertThat(process.getInputStream().readNBytes(8)).asString(UTF_8).isEqualTo("10144562");
    process.getInputStream().close();
    assertThat(errors()).isEmpty();
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void digits_fullDiskIsNotQuiet() throws Exception {
    File full = new File("/dev/full");
    assumeTrue(full.canWrite());
    process = Run.process(List.of(), "digits").redirectOutput(full).start();
    assertThat(errors()).startsWith("absnormal: cannot write the output").hasLineCount(1);
    assertThat(process.waitFor()).isEqualTo(1);
  }

  @Test
  void store_survivesKillAndKeepsOutASecondWriter(@TempDir Path store) throws Exception {
    Object[] follow = {"digits", "--follow", "--format", "raw", "--store", store};
    int seen = 0;
    for (int round = 1; round <= 2; round++) {
      process = Run.process(List.of(), follow).start();
      seen = 8 * process.getInputStream().readNBytes(seen / 8 + 9000).length;
      assertThat(Run.of("digits", "--store", store).failed()).contains("another process");
      process.destroyForcibly().waitFor();
      try (BitStore stored = BitStore.open(store, Digits.of(2))) {
        assertThat(stored.bits().length()).isGreaterThanOrEqualTo(seen);
        seen = stored.bits().length();
      }
    }
    int count = seen / 8 * 8 + 8000;
    assertThat(Run.of("digits", "--format", "raw", "--count", count, "--store", store).bytes())
        .hasSize(count / 8)
        .isEqualTo(Run.of("digits", "--format", "raw", "--count", count).bytes());
    assertThat(Run.of("capital", "--bits", 9, "--prefix", 5, "--store", store).failed())
        .contains("another number");
  }

  private String errors() throws IOException {
    return new String(process.getErrorStream().readAllBytes(), UTF_8);
  }
}
