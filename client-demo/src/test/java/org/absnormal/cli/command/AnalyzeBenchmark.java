package org.absnormal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Times the whole analyze command, through the launcher, on a file of decimal digits in bases 2 to
 * 16, beside GMP merely converting them. It needs cc and GMP's headers.
 *
 * <p>Run it from the top of the checkout. The arguments are the sizes, by default 1e6 and 1e7.
 */
public final class AnalyzeBenchmark {
  private static final String LAUNCHER = "./absnormal";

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
      int count = (int) Double.parseDouble(size);
      Files.writeString(
          file, new String(new Random(count).ints(count, '0', '9' + 1).toArray(), 0, count));
      List<String> gmp = run(new ProcessBuilder(program + "", file + "")).lines().toList();
      checkBaseline(file, gmp);
      long start = System.nanoTime();
      run(new ProcessBuilder(LAUNCHER, "analyze", "--input", file + "", "--base", "2-16"));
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

  /** This also lets the launcher build before anything is timed. */
  private static void checkBaseline(Path file, List<String> gmp)
      throws IOException, InterruptedException {
    String ours =
        run(
            new ProcessBuilder(
                LAUNCHER,
                "digits",
                "--input=" + file,
                "--base=2-16",
                "--count=20",
                "--format=plain"));
    if (!ours.lines()
        .filter(line -> !line.startsWith("absnormal:"))
        .toList()
        .equals(gmp.subList(1, gmp.size()))) {
      throw new IllegalStateException("GMP has other digits: " + gmp + " against " + ours);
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
