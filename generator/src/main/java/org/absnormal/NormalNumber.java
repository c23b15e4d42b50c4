package org.absnormal;

import java.util.Set;
import reactor.core.publisher.Flux;

/**
 * An absolutely normal number, computed here or on a server.
 *
 * <p>Every Flux is cold and repeatable: each subscriber gets the same digits, at its own pace.
 * Subscribing and requesting never block, so both are safe on an event loop. Bits are computed on
 * demand, at most {@value #PREFETCH} beyond those that the requested items depend on. Offsets count
 * from 0, the first digit after the point, and a prefix is part of the number.
 *
 * <p>A bad argument throws {@link IllegalArgumentException} at once. A stream that reaches its
 * source's limit emits what is certain and then fails with {@link LimitException}.
 */
public interface NormalNumber extends AutoCloseable {
  /** The count of a stream that has no end of its own. */
  long ENDLESS = Long.MAX_VALUE;

  /** The most bits that are computed beyond demand. */
  int PREFETCH = 8192;

  /**
   * Emits {@code count} digits after skipping {@code from}, in runs of exactly {@code chunk}
   * digits. Only the last run may be shorter.
   */
  Flux<Digits> runs(int base, long from, long count, int chunk);

  /**
   * Emits the standings after every {@code every} bits, and last after {@code bits} bits. Each
   * subscriber grows trees of its own.
   *
   * @param bases the bases to report, entered or not; if empty, all that have entered
   */
  Flux<Snapshot> capital(long bits, long every, Set<Integer> bases);

  /** Emits the standings of all bases that have entered, after every {@code every} bits. */
  default Flux<Snapshot> capital(long every) {
    return capital(ENDLESS, every, Set.of());
  }

  /** Emits the bits one by one. */
  default Flux<Integer> bits() {
    return digits(2);
  }

  /** Emits the bits packed from the top bit of each byte, {@code size} bytes at a time. */
  default Flux<byte[]> bytes(int size) {
    if (size < 1 || size > Integer.MAX_VALUE / Byte.SIZE) {
      throw new IllegalArgumentException("size must be from 1 to 2^28 - 1, not " + size);
    }
    return runs(2, 0, ENDLESS, size * Byte.SIZE)
        .filter(run -> run.length() >= Byte.SIZE)
        .map(run -> run.slice(0, run.length() - run.length() % Byte.SIZE).toBytes());
  }

  /** Emits the digits in a base one by one. */
  default Flux<Integer> digits(int base) {
    return digits(base, 0);
  }

  /** Emits the digits in a base one by one, after skipping {@code from}. */
  default Flux<Integer> digits(int base, long from) {
    // One run is held at a time, so this adds at most an eighth of PREFETCH.
    int bitsPerDigit = Integer.SIZE - Integer.numberOfLeadingZeros(Digits.checkBase(base) - 1);
    return runs(base, from, ENDLESS, PREFETCH / 8 / bitsPerDigit).concatMap(Flux::fromIterable, 0);
  }

  /** Frees what this number holds. Streams that are still open fail. */
  @Override
  void close();
}
