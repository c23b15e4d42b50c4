package org.absnormal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
  /** A declaration whose comment gives its value. */
  private static final String CLAIM = "(?m)^(\\S+ (\\w+) = .*;) // => (.*)$";

  @Test
  void snippet_compiledAndRun_yieldsTheValuesInItsComments(@TempDir Path directory)
      throws Exception {
    String snippet =
        Files.readString(Path.of("../README.md")).split("```java\n")[1].split("```")[0];
    String imports = snippet.lines().filter(line -> line.startsWith("import")).collect(joining());
    String statements =
        snippet
            .replaceAll("(?m)^import .*$", "")
            .replaceAll(
                CLAIM, "$1 org.junit.jupiter.api.Assertions.assertEquals(\"$3\", \"\" + $2);");
    assertThat(statements).contains("assertEquals").doesNotContain("=>");
    Path source = directory.resolve("Snippet.java");
    Files.writeString(
        source, imports + "public class Snippet { public static void run() {" + statements + "}}");

    String classPath = System.getProperty("java.class.path");
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-cp", classPath, source.toString());
    assertThat(status).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {directory.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Snippet").getMethod("run").invoke(null);
    }
  }
}
