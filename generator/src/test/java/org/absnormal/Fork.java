package org.absnormal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a main class of the tests in a JVM of its own. */
final class Fork {
  private Fork() {}

  /** Returns what it printed, and fails unless it ended well. */
  static String run(List<String> options, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    String modules = System.getProperty("jdk.module.path");
    String classes = System.getProperty("java.class.path");
    command.addAll(
        List.of("-cp", modules == null ? classes : modules + File.pathSeparator + classes));
    command.add(main.getName());
    command.addAll(List.of(arguments));
    Path output = Files.createTempFile("absnormal", ".txt");
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      boolean ended = process.waitFor(3, TimeUnit.MINUTES);
      String printed = Files.readString(output, UTF_8).strip();
      assertThat(ended).as("ended, after printing: %s", printed).isTrue();
      assertThat(process.exitValue()).as(printed).isZero();
      return printed;
    } finally {
      process.destroyForcibly();
      Files.delete(output);
    }
  }
}
