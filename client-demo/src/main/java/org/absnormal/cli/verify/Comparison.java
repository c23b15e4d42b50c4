package org.absnormal.cli.verify;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.cli.terminal.Console;
import org.absnormal.cli.terminal.Progress;

/**
 * How a file compares with a fresh run of the generator.
 *
 * @param agreed how many bits they have in common from the start
 * @param closeCalls the positions at which the generator needed more than doubles
 */
record Comparison(int agreed, List<Integer> closeCalls) {
  private static final int CHUNK = 1 << 16;

  /**
   * Runs the generator to the end of the bits, which are more than the prefix, or to a mismatch.
   */
  static Comparison run(Digits bits, Digits prefix, Console console) {
    Queue<Integer> closeCalls = new ConcurrentLinkedQueue<>();
    int agreed = 0;
    try (Generator generator =
            Generator.builder()
                .prefix(prefix)
                .maxBits(bits.length())
                .onCloseCall(call -> closeCalls.add(Math.toIntExact(call.position())))
                .build();
        Progress progress =
            Progress.show(console, "bits", bits.length(), generator::bitsComputed)) {
      for (Digits run : generator.runs(2, 0, bits.length(), CHUNK).toIterable(4)) {
        int common = commonStart(run, bits.slice(agreed, agreed + run.length()));
        agreed += common;
        if (common < run.length()) {
          break;
        }
      }
    }
    return new Comparison(agreed, List.copyOf(closeCalls));
  }

  /** Returns how many digits two runs have in common from the start. */
  static int commonStart(Digits one, Digits other) {
    int length = Math.min(one.length(), other.length());
    return IntStream.range(0, length)
        .filter(i -> one.digitAt(i) != other.digitAt(i))
        .findFirst()
        .orElse(length);
  }
}
