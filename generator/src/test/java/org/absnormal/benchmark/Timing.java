package org.absnormal.benchmark;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.absnormal.NumberName;

/** One whole process as GNU time sees it, start-up included. */
record Timing(double wall, double cpu, double megabytes) {
  /** Runs the launcher as users do, with the bits going to a file. */
  static Timing ofCommand(NumberName number, long bits, String javaOptions, Path file)
      throws IOException, InterruptedException {
    List<Object> command =
        List.of("./absnormal", "digits", "--number", number, "--format", "raw", "--count", bits);
    return of(command, javaOptions, file);
  }

  static Timing of(List<Object> command, String javaOptions, Path output)
      throws IOException, InterruptedException {
    Path times = Files.createTempFile("absnormal", ".time");
    try {
      List<String> words = new ArrayList<>(List.of("time", "-f", "%e %U %S %M", "-o", "" + times));
      command.forEach(word -> words.add(word.toString()));
      ProcessBuilder builder =
          new ProcessBuilder(words).redirectOutput(output.toFile()).redirectError(Redirect.INHERIT);
      builder.environment().put("JAVA_OPTS", javaOptions);
      if (builder.start().waitFor() != 0) {
        throw new IOException("failed: " + command);
      }
      double[] figures = numbersIn(times);
      return new Timing(figures[0], figures[1] + figures[2], figures[3] * 1024 / 1e6);
    } finally {
      Files.delete(times);
    }
  }

  /** Returns the command that runs a {@link Trial} in a JVM with these options. */
  static List<Object> trial(List<String> options, Object... arguments) {
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.addAll(options);
    command.add("-Dslf4j.internal.verbosity=ERROR");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Trial.class.getName()));
    command.addAll(List.of(arguments));
    return command;
  }

  static double[] numbersIn(Path file) throws IOException {
    return Arrays.stream(Files.readString(file).strip().split(" "))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
