package org.absnormal.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.absnormal.NumberName;

/**
 * Measures the command for each number, GMP and MPFR one after another at each size, and prints
 * Markdown tables. The arguments are the directory that holds the compiled baseline, and the
 * largest power of ten for x and for z.
 */
public final class ScalingBenchmark {
  /** Rounds of x and GMP in turn below 10^8 bits, of which the one with the median ratio counts. */
  private static final int ROUNDS = 5;

  private final Path directory;
  private final int lastForBalanced;
  private final List<Size> sizes = new ArrayList<>();

  /** Times are in seconds. */
  record Size(
      int power,
      Map<NumberName, Timing> commands,
      double gmp,
      double gmpDecimal,
      double decimal,
      double pi) {
    /** Returns figures that are not numbers if the command was not run at this size. */
    Timing of(NumberName number) {
      return commands.getOrDefault(number, new Timing(Double.NaN, Double.NaN, Double.NaN));
    }

    double wall(NumberName number) {
      return of(number).wall();
    }
  }

  /** GMP's seconds for all bases, and its figures for base 10. */
  private record Round(Timing command, double gmp, List<Double> gmpDecimal) {}

  private ScalingBenchmark(Path directory, int lastForBalanced) {
    this.lastForBalanced = lastForBalanced;
    this.directory = directory;
  }

  public static void main(String[] arguments) throws Exception {
    ScalingBenchmark benchmark =
        new ScalingBenchmark(Path.of(arguments[0]), Integer.parseInt(arguments[2]));
    for (int power = 5; power <= Integer.parseInt(arguments[1]); power++) {
      System.err.println("measuring 10^" + power + " bits");
      benchmark.sizes.add(benchmark.measure(power));
    }
    benchmark.printTimes();
    benchmark.printChecksums();
    Files.writeString(benchmark.directory.resolve("scaling.svg"), ScalingPlot.of(benchmark.sizes));
  }

  private Size measure(int power) throws IOException, InterruptedException {
    long bits = Math.round(Math.pow(10, power));
    String heap = power < 8 ? "-Xmx1g" : "-Xmx2g";
    Path file = file(NumberName.LZ, power);
    List<Round> rounds = new ArrayList<>();
    while (rounds.size() < (power < 8 ? ROUNDS : 1)) {
      rounds.add(round(bits, heap, file));
    }
    rounds.sort(Comparator.comparingDouble(round -> round.command.wall() / round.gmp));
    Round median = rounds.get(rounds.size() / 2);
    Map<NumberName, Timing> commands = new EnumMap<>(Map.of(NumberName.LZ, median.command));
    if (power <= lastForBalanced) {
      NumberName number = NumberName.BALANCED;
      commands.put(number, Timing.ofCommand(number, bits, heap, file(number, power)));
    }
    List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
    double[] decimal = figuresOf(Timing.trial(options, "convert", file, bits, 10));
    if (decimal[1] != median.gmpDecimal.get(1)) {
      throw new AssertionError("the operator's decimal digits differ from GMP's");
    }
    double pi = figuresOf(List.of(directory.resolve("baseline"), "pi", bits))[0];
    return new Size(power, commands, median.gmp, median.gmpDecimal.get(0), decimal[0], pi);
  }

  private Round round(long bits, String heap, Path file) throws IOException, InterruptedException {
    Timing command = Timing.ofCommand(NumberName.LZ, bits, heap, file);
    double gmp = 0;
    List<Double> gmpDecimal = null;
    for (int base = 3; Math.pow(2, base) * Math.log(base) / Math.log(2) <= bits; base++) {
      if (Integer.bitCount(base) > 1) {
        double[] result =
            figuresOf(List.of(directory.resolve("baseline"), "gmp", file, bits, base));
        gmp += result[0];
        gmpDecimal = base == 10 ? List.of(result[0], result[1]) : gmpDecimal;
      }
    }
    System.err.printf(Locale.ROOT, "  x over GMP: %.2f%n", command.wall() / gmp);
    return new Round(command, gmp, gmpDecimal);
  }

  private void printTimes() {
    row("Bits", "10^%d", Size::power);
    System.out.println("|---" + "|--:".repeat(sizes.size()) + "|");
    row("GMP baseline, s", "%.3f", Size::gmp);
    row("MPFR computing π, s", "%.3f", Size::pi);
    for (NumberName number : NumberName.values()) {
      row(number + ": wall time, s", "%.2f", size -> size.wall(number));
      row("CPU time, s", "%.2f", size -> size.of(number).cpu());
      row("Wall time over the GMP baseline", "%.2f", size -> size.wall(number) / size.gmp);
      row("Wall time over MPFR's", "%.2f", size -> size.wall(number) / size.pi);
      row(
          "Wall time over that for a tenth of the bits",
          "%.1f",
          size ->
              size.power == 5 ? null : size.wall(number) / sizes.get(size.power - 6).wall(number));
      row("Peak resident memory, MB", "%,.0f", size -> size.of(number).megabytes());
    }
    row("Conversion operator alone, to base 10, s", "%.2f", Size::decimal);
    row("That over GMP's time for base 10", "%.2f", size -> size.decimal / size.gmpDecimal);
  }

  private void printChecksums() throws IOException, NoSuchAlgorithmException {
    System.out.println("\n| Number | Bits | SHA-256 |\n|---|---|---|");
    for (NumberName number : NumberName.values()) {
      for (Size size : sizes) {
        if (!size.commands.containsKey(number)) {
          continue;
        }
        byte[] bits = Files.readAllBytes(file(number, size.power));
        String sha256 = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bits));
        System.out.println("| " + number + " | 10^" + size.power + " | `" + sha256 + "` |");
      }
    }
  }

  private void row(String name, String format, Function<Size, Object> figure) {
    System.out.println(
        sizes.stream()
            .map(figure)
            .map(
                value ->
                    value == null || value.equals(Double.NaN)
                        ? ""
                        : String.format(Locale.ROOT, format, value))
            .collect(Collectors.joining(" | ", "| " + name + " | ", " |")));
  }

  private Path file(NumberName number, int power) {
    return directory.resolve(number + "-1e" + power + ".bin");
  }

  /** Returns the numbers that a program prints. */
  private double[] figuresOf(List<Object> command) throws IOException, InterruptedException {
    Path output = directory.resolve("figures.out");
    Timing.of(command, "", output);
    return Timing.numbersIn(output);
  }
}
