package org.absnormal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import org.absnormal.CloseCall.Precision;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.NumberName;
import reactor.core.publisher.Flux;

/** One measurement in a JVM of its own, through the public API. It prints one line of numbers. */
final class Trial {
  /** As in baseline.c. */
  private static final int UNCERTAIN = 16;

  private Trial() {}

  public static void main(String[] arguments) throws IOException {
    int bits = Integer.parseInt(arguments[2]);
    if (arguments[0].equals("generate")) {
      generate(NumberName.parse(arguments[1]), bits);
    } else {
      convert(Path.of(arguments[1]), bits, Integer.parseInt(arguments[3]));
    }
  }

  /** Prints the close calls at each level after the first. */
  private static void generate(NumberName number, int bits) {
    AtomicLongArray calls = new AtomicLongArray(Precision.values().length);
    Generator.builder()
        .number(number)
        .onCloseCall(call -> calls.incrementAndGet(call.precision().ordinal()))
        .build()
        .runs(2, 0, bits, 8192)
        .blockLast();
    System.out.println(calls.get(1) + " " + calls.get(2) + " " + calls.get(3));
  }

  /** Prints seconds, from a cold start of the operator, and the checksum that baseline.c prints. */
  private static void convert(Path file, int bits, int base) throws IOException {
    Digits input = Digits.fromBytes(2, Files.readAllBytes(file), bits);
    long start = System.nanoTime();
    List<Digits> runs =
        Flux.just(input).transform(DigitOperators.toBase(base)).collectList().block();
    double seconds = (System.nanoTime() - start) / 1e9;
    Digits digits = Digits.concat(base, runs);
    int checksum = 0;
    for (int i = 0; i < (int) (bits / (Math.log(base) / Math.log(2))) - UNCERTAIN; i++) {
      checksum = 31 * checksum + digits.digitAt(i);
    }
    System.out.println(seconds + " " + Integer.toUnsignedLong(checksum));
  }
}
