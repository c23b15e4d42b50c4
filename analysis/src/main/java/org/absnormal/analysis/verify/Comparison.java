package org.absnormal.analysis.verify;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.analysis.verify.Verifier.Stage;
import org.absnormal.analysis.work.Job;
import reactor.core.publisher.Flux;

/**
 * How some bits compare with a fresh run of the generator.
 *
 * @param agreed how many bits they have in common from the start
 * @param closeCalls the positions of the generator's close calls
 */
record Comparison(int agreed, List<Integer> closeCalls) {
  private static final int CHUNK = 1 << 16;

  /**
   * Runs the generator to the end of the bits, which are more than the prefix, or to a mismatch.
   */
  static Comparison run(Settings settings, Digits bits, Job job) {
    Queue<Integer> closeCalls = new ConcurrentLinkedQueue<>();
    AtomicInteger agreed = new AtomicInteger();
    settings.report(Stage.GENERATOR, 0, bits.length());
    try (Generator generator =
        Generator.builder()
            .number(settings.number())
            .prefix(settings.prefix())
            .maxBits(bits.length())
            .onCloseCall(call -> closeCalls.add(Math.toIntExact(call.position())))
            .build()) {
      Flux<Boolean> equalRuns =
          generator
              .runs(2, 0, bits.length(), CHUNK)
              .map(
                  run -> {
                    int common =
                        commonStart(run, bits.slice(agreed.get(), agreed.get() + run.length()));
                    agreed.addAndGet(common);
                    return common == run.length();
                  })
              .takeUntil(equal -> !equal);
      job.forEach(
          equalRuns, equal -> settings.report(Stage.GENERATOR, agreed.get(), bits.length()));
    }
    return new Comparison(agreed.get(), List.copyOf(closeCalls));
  }

  /** Returns how many bits two runs have in common from the start. */
  static int commonStart(Digits one, Digits other) {
    int length = Math.min(one.length(), other.length());
    byte[] ones = one.slice(0, length).toBytes();
    byte[] others = other.slice(0, length).toBytes();
    int at = Arrays.mismatch(ones, others);
    return at < 0
        ? length
        : at * Byte.SIZE + Integer.numberOfLeadingZeros((ones[at] ^ others[at]) << 24);
  }
}
