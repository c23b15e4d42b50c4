package org.absnormal.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.absnormal.Digits;
import org.absnormal.cli.Count;
import org.absnormal.cli.Run;

/**
 * Times the whole analyze command, in a new JVM, on a file of decimal digits in bases 2 to 16,
 * beside GMP merely converting them. It needs cc and GMP's headers.
 *
 * <p>The arguments are the sizes, by default 1e6 and 1e7.
 */
public final class AnalyzeBenchmark {
  private AnalyzeBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path directory = Files.createTempDirectory("analyze");
    Path source = directory.resolve("convert.c");
    Path program = directory.resolve("convert");
    Path file = directory.resolve("digits.txt");
    try (InputStream in = AnalyzeBenchmark.class.getResourceAsStream("convert.c")) {
      Files.copy(in, source);
      run(new ProcessBuilder("cc", "-O2", "-o", program + "", source + "", "-lgmp", "-lm"));
      measure(args.length == 0 ? new String[] {"1e6", "1e7"} : args, program, file);
    } finally {
      for (Path path : List.of(source, program, file, directory)) {
        Files.deleteIfExists(path);
      }
    }
  }

  private static void measure(String[] sizes, Path program, Path file)
      throws IOException, InterruptedException {
    System.out.println("      digits  analyze s    GMP s  analyze/GMP  analyze/previous");
    double previous = 0;
    for (String size : sizes) {
      long count = new Count().convert(size);
      Digits digits = Digits.of(10, new Random(count).ints(count, 0, 10).toArray());
      Files.writeString(file, digits.toString());
      List<String> gmp = run(new ProcessBuilder(program + "", file + "")).lines().toList();
      checkBaseline(digits, gmp);
      long start = System.nanoTime();
      run(Run.process(List.of(), "analyze", "--input", file, "--base", "2-16"));
      double seconds = (System.nanoTime() - start) / 1e9;
      double baseline = Double.parseDouble(gmp.get(0));
      String growth = previous == 0 ? "" : String.format(Locale.ROOT, "%.2f", seconds / previous);
      System.out.printf(
          Locale.ROOT,
          "%,12d %10.2f %8.2f %12.2f %17s%n",
          count,
          seconds,
          baseline,
          seconds / baseline,
          growth);
      previous = seconds;
    }
  }

  private static void checkBaseline(Digits digits, List<String> gmp) {
    for (int base = 2; base <= 16; base++) {
      String shown = gmp.get(base - 1);
      Expansions.forEach(
          digits.slice(0, 100),
          List.of(base),
          ours -> {
            if (shown.isEmpty() || !ours.toString().startsWith(shown)) {
              throw new IllegalStateException("GMP has other digits in base " + ours.base());
            }
          });
    }
  }

  private static String run(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command.command().get(0) + " failed: " + output);
    }
    return output;
  }
}
