package org.absnormal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the script through a link, in a small checkout, with stand-ins for mvn and java. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class LauncherTest {
  @TempDir Path top;
  private Path source;

  @BeforeEach
  void layOut() throws IOException {
    Path checkout = top.resolve("a checkout");
    for (String file : List.of("pom.xml", ".mvn/jvm.config", "generator/pom.xml")) {
      write(checkout.resolve(file), "");
    }
    source = write(checkout.resolve("generator/src/main/A.java"), "sound");
    Files.copy(Path.of("../absnormal"), checkout.resolve("absnormal"), COPY_ATTRIBUTES);
    script("java", "printf '%s\\n' $$ \"$@\"");
    script(
        "mvn",
        """
        echo noise; echo >> "$JAVA_HOME/builds"
        grep -q sound generator/src/main/A.java || exit 1
        lib=client-demo/target/absnormal-1/absnormal-1/lib
        mkdir -p $lib && touch $lib/absnormal.jar
        """);
    Files.createSymbolicLink(top.resolve("bin/link"), Path.of("../a checkout/absnormal"));
  }

  @Test
  void launch_execsJavaWithTheArgumentsAsTyped() throws Exception {
    Process process = start("-Xmx1g -Dall=*", "--prefix", "1 2", "");
    assertThat(output(process))
        .startsWith(Long.toString(process.pid()))
        .containsSubsequence("-XX:+UseParallelGC", "-Xmx1g", "-Dall=*", "-jar")
        .endsWith("--prefix", "1 2", "")
        .doesNotContain("noise");
  }

  @Test
  void launch_anotherCollectorReplacesTheDefault() throws Exception {
    assertThat(output(start("-XX:+UseG1GC")))
        .contains("-XX:+UseG1GC")
        .doesNotContain("-XX:+UseParallelGC");
  }

  @Test
  void launch_anotherInitialHeapReplacesTheDefault() throws Exception {
    assertThat(output(start(""))).contains("-XX:InitialRAMPercentage=0.8");
    assertThat(output(start("-XX:InitialRAMPercentage=10")))
        .filteredOn(word -> word.contains("InitialRAMPercentage"))
        .containsExactly("-XX:InitialRAMPercentage=10");
  }

  @Test
  void launch_buildsOnlyAfterAChange() throws Exception {
    output(start(""));
    output(start(""));
    assertThat(Files.readAllLines(top.resolve("builds"))).hasSize(1);
    Files.writeString(source, "still sound");
    for (Process process : List.of(start(""), start(""), start(""))) {
      assertThat(output(process)).contains("-jar");
    }
    assertThat(Files.readAllLines(top.resolve("builds"))).hasSizeGreaterThan(1);
  }

  @Test
  void launch_failedBuildNeverRunsTheOldOne() throws Exception {
    output(start(""));
    Files.writeString(source, "broken");
    Process process = start("");
    assertThat(process.getInputStream()).isEmpty();
    assertThat(process.getErrorStream()).asString(UTF_8).contains("noise", "the build failed");
    assertThat(process.waitFor()).isEqualTo(1);
  }

  private Process start(String javaOpts, String... args) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(top.resolve("bin/link").toString());
    builder.command().addAll(List.of(args));
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().merge("PATH", top.resolve("bin") + ":", (path, bin) -> bin + path);
    builder.environment().put("JAVA_HOME", top.toString());
    builder.environment().put("JAVA_OPTS", javaOpts);
    return builder.directory(top.toFile()).start();
  }

  private static List<String> output(Process process) throws Exception {
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(errors).isZero();
    return text.lines().toList();
  }

  private void script(String name, String body) throws IOException {
    Path file = write(top.resolve("bin").resolve(name), "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
