package org.absnormal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.absnormal.Generator;

/**
 * Times 1,000 successive pages of decimals, each a new subscription, against one stream of the same
 * digits: first with the bits still to compute, then with them in a store. Settings are the
 * defaults. The argument, if any, is the digits on a page.
 */
public final class PagingBenchmark {
  private static final int PAGES = 1000;

  private PagingBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    int page = arguments.length == 0 ? 1000 : Integer.parseInt(arguments[0]);
    System.out.println("| Bits | One stream, s | 1,000 pages, s | Pages over stream |");
    System.out.println("|---|--:|--:|--:|");
    compare("Computed on demand", Generator::create, page, 3);
    Path store = Files.createTempDirectory("absnormal");
    try {
      read(Generator.builder().store(store).build(), 1, PAGES * page + 1000);
      compare("From a store", Generator.builder().store(store)::build, page, 15);
    } finally {
      try (Stream<Path> files = Files.list(store)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(store);
    }
  }

  /** Prints the medians of rounds in which the two take turns. */
  private static void compare(String name, Supplier<Generator> generators, int page, int rounds) {
    double[] stream = new double[rounds];
    double[] pages = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      Reading whole = read(generators.get(), 1, PAGES * page);
      Reading paged = read(generators.get(), PAGES, page);
      if (whole.checksum() != paged.checksum()) {
        throw new AssertionError("the pages differ from the stream");
      }
      stream[round] = whole.seconds();
      pages[round] = paged.seconds();
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3f | %.3f | %.2f |%n",
        name,
        median(stream),
        median(pages),
        median(pages) / median(stream));
  }

  private record Reading(double seconds, int checksum) {}

  private static Reading read(Generator generator, int pages, int page) {
    try (generator) {
      long start = System.nanoTime();
      int[] checksum = {0};
      for (long from = 0; from < (long) pages * page; from += page) {
        generator
            .digits(10, from)
            .take(page)
            .doOnNext(digit -> checksum[0] = 31 * checksum[0] + digit)
            .blockLast();
      }
      return new Reading((System.nanoTime() - start) / 1e9, checksum[0]);
    }
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
