package org.absnormal.benchmark;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLongArray;
import org.absnormal.CloseCall.Precision;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.Generator;
import reactor.core.publisher.Flux;

/** One measurement in a JVM of its own, through the public API. It prints one line of numbers. */
final class Trial {
  /** As in baseline.c. */
  private static final int UNCERTAIN = 16;

  private Trial() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path file = Path.of(arguments[1]);
    int bits = Integer.parseInt(arguments[2]);
    if (arguments[0].equals("generate")) {
      generate(file, bits);
    } else {
      convert(file, bits, Integer.parseInt(arguments[3]));
    }
  }

  /** Prints wall and CPU seconds, peak and live bytes, the longest pause, and the close calls. */
  private static void generate(Path file, int bits) throws IOException, InterruptedException {
    AtomicLongArray calls = new AtomicLongArray(Precision.values().length);
    Generator generator =
        Generator.builder()
            .keepWarm()
            .onCloseCall(call -> calls.incrementAndGet(call.precision().ordinal()))
            .build();
    CompletableFuture<Digits> number = generator.runs(2, 0, bits, bits).single().toFuture();
    long longestPause = 0;
    long seen = 0;
    long since = System.nanoTime();
    while (!number.isDone()) {
      Thread.sleep(10);
      long now = System.nanoTime();
      longestPause = Math.max(longestPause, now - since);
      if (generator.bitsComputed() != seen) {
        seen = generator.bitsComputed();
        since = now;
      }
    }
    Files.write(file, number.join().toBytes());
    double wall = ManagementFactory.getRuntimeMXBean().getUptime() / 1e3;
    double cpu =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime() / 1e9;
    long peak = peakResidentBytes();
    System.gc();
    long live = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    generator.close();
    System.out.print(wall + " " + cpu + " " + peak + " " + live + " " + longestPause / 1e9);
    for (int level = 1; level < calls.length(); level++) {
      System.out.print(" " + calls.get(level));
    }
    System.out.println();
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

  private static long peakResidentBytes() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith("VmHWM"))
        .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }
}
