package org.absnormal.transport.server;

import io.rsocket.Payload;
import java.util.Set;
import java.util.function.LongConsumer;
import org.absnormal.LimitException;
import org.absnormal.NormalNumber;
import org.absnormal.Snapshot;
import org.absnormal.transport.wire.Encoding;
import org.absnormal.transport.wire.Frames;
import org.absnormal.transport.wire.Subject;
import reactor.core.publisher.Flux;

/**
 * A request for the standings.
 *
 * @param from snapshots up to and including this position are left out
 * @param maxBits how far this stream may go
 */
record CapitalQuery(
    long bits,
    long every,
    Set<Integer> bases,
    long from,
    Subject subject,
    long maxBits,
    Encoding encoding)
    implements Query {

  /** Base b enters after 2^b digits, so no heap holds the bits at which more would have. */
  private static final int MOST_ENTERED = 32;

  private static final int STANDING_BYTES = 160;

  static CapitalQuery read(Fields fields, Encoding encoding, Limits limits) {
    long bits = fields.number("bits", NormalNumber.ENDLESS, 0, Long.MAX_VALUE);
    long every = fields.number("every", 1024, 1, Long.MAX_VALUE);
    Set<Integer> bases = fields.bases();
    long from = fields.number("from", 0, 0, Long.MAX_VALUE);
    Subject subject = fields.subjectAndNoMore(limits);
    long maxBits =
        Math.min(limits.maxBits(subject, 2), limits.maxCapitalBits(Work.weight(bases.size())));
    if (from >= maxBits && from < bits) {
      throw new LimitException("from " + from + " is beyond " + limit(maxBits));
    }
    return new CapitalQuery(bits, every, bases, from, subject, maxBits, encoding);
  }

  @Override
  public int frameBytes() {
    return STANDING_BYTES * (1 + (bases.isEmpty() ? MOST_ENTERED : bases.size()));
  }

  @Override
  public long reach(long frames) {
    return Math.min(Math.min(bits, maxBits), (long) (from + (double) frames * every));
  }

  @Override
  public long workBytes(long reached) {
    return Work.capital(reached) * Work.weight(bases.size())
        + bases.stream().mapToLong(Work::root).sum();
  }

  @Override
  public boolean converts() {
    return false; // Its trees convert for themselves.
  }

  @Override
  public Flux<Payload> frames(NormalNumber number, LongConsumer served) {
    if (from > 0 && from >= bits) {
      return Flux.empty();
    }
    Flux<Snapshot> snapshots = number.capital(Math.min(bits, maxBits), every, bases);
    if (bits > maxBits) {
      snapshots = snapshots.concatWith(Flux.error(new LimitException("reached " + limit(maxBits))));
    }
    return snapshots
        .filter(snapshot -> from == 0 || snapshot.position() > from)
        .map(snapshot -> Frames.ofSnapshot(snapshot, encoding));
  }

  private static String limit(long maxBits) {
    return "the server's limit of " + maxBits + " bits for this capital stream";
  }
}
