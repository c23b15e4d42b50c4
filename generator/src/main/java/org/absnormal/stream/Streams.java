package org.absnormal.stream;

import java.util.Set;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.Snapshot;
import org.absnormal.arithmetic.Logarithms;
import reactor.core.publisher.Flux;

/** The streams that subscribers see, each built on a {@link Cursor} of its own. */
public final class Streams {
  private Streams() {}

  public static Flux<Digits> runs(
      Computation computation, int base, long from, long count, int chunk) {
    long end = from + Math.min(count, Long.MAX_VALUE - from);
    if (base == 2) {
      return Cursor.bits(computation, from, end, position -> position + chunk);
    }
    if (count > 0 && from * Logarithms.log2(base) >= computation.limit()) {
      return Flux.error(() -> Cursor.limitReached(computation.limit()));
    }
    Feed feed = new Feed(base, from, end, chunk);
    return Cursor.bits(computation, feed.bitsFor(feed.skipped()), Long.MAX_VALUE, feed)
        .transform(DigitOperators.toBase(base))
        .transform(Chunks.cut(from - feed.skipped(), end - feed.skipped(), at -> at + chunk))
        .subscribeOn(Workers.SCHEDULER);
  }

  public static Flux<Snapshot> capital(
      Computation computation, long bits, long every, Set<Integer> bases) {
    return Cursor.bits(computation, 0, bits, position -> Race.nextStop(position, every))
        .transform(DigitOperators.capital(every, bases))
        .subscribeOn(Workers.SCHEDULER);
  }
}
