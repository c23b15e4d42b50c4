package org.absnormal;

import java.util.Set;
import java.util.function.Function;
import org.absnormal.stream.Chunks;
import org.absnormal.stream.Transforms;
import reactor.core.publisher.Flux;

/**
 * Base conversion and martingales for anybody's digits, to be applied with {@link Flux#transform}.
 *
 * <p>The input is the digits after the point, in runs of one base; a run in another base fails the
 * stream with {@link IllegalArgumentException}. Each operator computes on the thread that signals
 * to it, requests no input without demand, passes cancellation on, and keeps its state for each
 * subscription apart.
 *
 * <p>Cancelling, from any thread, also stops the run that is being worked on. Input whose
 * conversion or trees would not fit the JVM's heap fails the stream with {@link LimitException}.
 * Anything else that is thrown, an {@link Error} too, ends it with that error.
 */
public final class DigitOperators {
  private DigitOperators() {}

  /**
   * Converts to a base. After each run it emits the digits on which every continuation of the input
   * now agrees, if there are any. So 0.333… never yields a digit in base 3, and 0.1 in binary
   * yields none in base 10.
   *
   * <p>Time is nearly linear for any input and any lengths of runs, and long runs are several times
   * faster. Memory is linear, unless both bases are powers of one number.
   */
  public static Function<Flux<Digits>, Flux<Digits>> toBase(int base) {
    return Transforms.toBase(Digits.checkBase(base));
  }

  /**
   * Runs the Lempel-Ziv martingale of the input's own base, and emits its standing after each run.
   */
  public static Function<Flux<Digits>, Flux<Standing>> martingale() {
    return Transforms.martingale();
  }

  /**
   * Converts to several bases and runs their martingales. It emits their standings after every
   * {@code every} input digits, and at the end of the input unless it has just done so. Long runs
   * are spread over all cores, unless the thread is one that must not block.
   *
   * @param bases the bases to report, entered or not; if empty, all that have entered
   */
  public static Function<Flux<Digits>, Flux<Snapshot>> capital(long every, Set<Integer> bases) {
    bases.forEach(Digits::checkBase);
    return Transforms.capital(atLeast(1, every, "every"), Set.copyOf(bases));
  }

  /**
   * Regroups the input into runs of exactly this many digits. The last may be shorter, and is
   * emitted even if the input ends in an error.
   */
  public static Function<Flux<Digits>, Flux<Digits>> chunks(int length) {
    atLeast(1, length, "length");
    return Chunks.cut(position -> position + length);
  }

  static long atLeast(long least, long value, String name) {
    if (value < least) {
      throw new IllegalArgumentException(name + " must be at least " + least + ", not " + value);
    }
    return value;
  }
}
