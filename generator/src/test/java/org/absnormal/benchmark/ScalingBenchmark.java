package org.absnormal.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Measures the generator, GMP and MPFR one after another at each size, and prints a Markdown table.
 * The arguments are the directory that holds the compiled baseline, and the largest power of ten.
 * Each trial gets this JVM's options.
 */
public final class ScalingBenchmark {
  private final Path directory;

  /** Times are in seconds and sizes in bytes. */
  record Size(
      int power,
      double[] generator,
      double gmp,
      double gmpDecimal,
      double decimal,
      double pi,
      String sha256) {
    double wall() {
      return generator[0];
    }

    double bits() {
      return Math.pow(10, power);
    }
  }

  private ScalingBenchmark(Path directory) {
    this.directory = directory;
  }

  public static void main(String[] arguments) throws Exception {
    ScalingBenchmark benchmark = new ScalingBenchmark(Path.of(arguments[0]));
    List<Size> sizes = new ArrayList<>();
    for (int power = 5; power <= Integer.parseInt(arguments[1]); power++) {
      System.err.println("measuring 10^" + power + " bits");
      sizes.add(benchmark.measure(power));
    }
    print(sizes);
    Files.writeString(benchmark.directory.resolve("scaling.svg"), ScalingPlot.of(sizes));
  }

  private Size measure(int power)
      throws IOException, InterruptedException, NoSuchAlgorithmException {
    long bits = Math.round(Math.pow(10, power));
    Path file = directory.resolve("bits-1e" + power + ".bin");
    double[] generator = trial("generate", file, bits);
    double[] decimal = trial("convert", file, bits, 10);
    double gmp = 0;
    double[] gmpDecimal = null;
    for (int base = 3; Math.pow(2, base) * Math.log(base) / Math.log(2) <= bits; base++) {
      if (Integer.bitCount(base) > 1) {
        double[] result = run(List.of(directory.resolve("baseline"), "gmp", file, bits, base));
        gmp += result[0];
        gmpDecimal = base == 10 ? result : gmpDecimal;
      }
    }
    if (decimal[1] != gmpDecimal[1]) {
      throw new AssertionError("the operator's decimal digits differ from GMP's");
    }
    double pi = run(List.of(directory.resolve("baseline"), "pi", bits))[0];
    byte[] sha256 = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
    return new Size(
        power, generator, gmp, gmpDecimal[0], decimal[0], pi, HexFormat.of().formatHex(sha256));
  }

  private static void print(List<Size> sizes) {
    row(sizes, "Bits", "10^%d", Size::power);
    System.out.println("|---" + "|--:".repeat(sizes.size()) + "|");
    row(sizes, "Generator, wall time", "%.2f s", Size::wall);
    row(sizes, "Generator, CPU time", "%.2f s", size -> size.generator[1]);
    row(sizes, "GMP baseline", "%.3f s", Size::gmp);
    row(sizes, "MPFR, π", "%.3f s", Size::pi);
    row(sizes, "Wall time / GMP baseline", "%.2f", size -> size.wall() / size.gmp);
    row(sizes, "Wall time / MPFR", "%.2f", size -> size.wall() / size.pi);
    row(
        sizes,
        "Wall time / that for a tenth of the bits",
        "%.1f",
        size -> size.power == 5 ? null : size.wall() / sizes.get(size.power - 6).wall());
    row(sizes, "Conversion operator alone, to base 10", "%.2f s", Size::decimal);
    row(sizes, "That / GMP for base 10", "%.2f", size -> size.decimal / size.gmpDecimal);
    row(sizes, "Peak resident memory", "%,.0f MB", size -> size.generator[2] / 1e6);
    row(sizes, "Live heap at the end, bytes per bit", "%.1f", s -> s.generator[3] / s.bits());
    row(sizes, "Longest pause", "%.2f s", size -> size.generator[4]);
    row(
        sizes,
        "Bits decided by ranks",
        "%,.0f",
        size -> size.bits() - Arrays.stream(size.generator).skip(5).sum());
    row(sizes, "… by exact bets", "%,.0f", size -> size.generator[5]);
    row(sizes, "… by wide stakes", "%,.0f", size -> size.generator[6]);
    row(sizes, "… by exact stakes", "%,.0f", size -> size.generator[7]);
    System.out.println("\n| Bits | SHA-256 |\n|---|---|");
    sizes.forEach(size -> System.out.println("| 10^" + size.power + " | `" + size.sha256 + "` |"));
  }

  private static void row(
      List<Size> sizes, String name, String format, Function<Size, Object> figure) {
    System.out.println(
        sizes.stream()
            .map(figure)
            .map(value -> value == null ? "" : String.format(Locale.ROOT, format, value))
            .collect(Collectors.joining(" | ", "| " + name + " | ", " |")));
  }

  private static double[] trial(Object... arguments) throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Trial.class.getName()));
    command.addAll(List.of(arguments));
    return run(command);
  }

  private static double[] run(List<Object> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command.stream().map(Object::toString).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String line = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("a trial failed: " + line);
    }
    return Arrays.stream(line.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
