package org.absnormal.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
  /** A JVM of its own gives the snippet a directory for its files, and shows that it then exits. */
  @Test
  void snippet_asAProgram_readsTheFileAndWritesTheReport(@TempDir Path directory) throws Exception {
    String section = Files.readString(Path.of("../README.md")).split("# Analysing digits\n")[1];
    String snippet = section.split("```java\n")[1].split("```")[0];
    int body = snippet.indexOf("\n\n");
    Files.writeString(
        directory.resolve("Snippet.java"),
        "%s class Snippet { public static void main(String[] args) { %s System.out.print(discrepancy); }}"
            .formatted(snippet.substring(0, body), snippet.substring(body)));
    Files.writeString(directory.resolve("pi.txt"), "3.14159 26535 89793 23846\n");

    Path output = directory.resolve("output");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dfile.encoding=UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "Snippet.java")
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(java.waitFor(2, MINUTES)).isTrue();
    } finally {
      java.destroyForcibly();
    }

    // No point lies below 0.14159…, where 20 times that many are due.
    assertThat(output).content().endsWith("2.832");
    assertThat(directory.resolve("pi.html"))
        .content(UTF_8)
        .contains("The digits of π", "20 digits of base 10");
  }
}
