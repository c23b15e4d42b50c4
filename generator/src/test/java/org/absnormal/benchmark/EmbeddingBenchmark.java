package org.absnormal.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.absnormal.NumberName;

/**
 * Compares an application that embeds the generator, in a JVM with no options, with the launcher.
 * The arguments are a directory for the output, the number of bits, and the numbers' names.
 */
public final class EmbeddingBenchmark {
  private static final int ROUNDS = 15;

  private EmbeddingBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Path file = Path.of(arguments[0], "embedding.out");
    long bits = (long) Double.parseDouble(arguments[1]);
    System.out.println(
        "| Number | Launcher, CPU s | Embedded, CPU s | Ratio | Close calls by level |");
    System.out.println("|---|--:|--:|--:|---|");
    for (String name : Arrays.copyOfRange(arguments, 2, arguments.length)) {
      NumberName number = NumberName.parse(name);
      double[] launcher = new double[ROUNDS];
      double[] embedded = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        launcher[round] = Timing.ofCommand(number, bits, "", file).cpu();
        embedded[round] =
            Timing.of(Timing.trial(List.of(), "generate", number, bits), "", file).cpu();
      }
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f | %.2f | %.2f | %s |%n",
          number,
          median(launcher),
          median(embedded),
          median(embedded) / median(launcher),
          Arrays.stream(Timing.numbersIn(file)).mapToLong(count -> (long) count).boxed().toList());
    }
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
