package org.absnormal.transport.server;

import io.rsocket.Payload;
import java.util.function.LongConsumer;
import org.absnormal.Digits;
import org.absnormal.LimitException;
import org.absnormal.NormalNumber;
import org.absnormal.transport.wire.Frames;
import org.absnormal.transport.wire.Protocol;
import org.absnormal.transport.wire.Subject;
import reactor.core.publisher.Flux;

/**
 * A request for bits or digits.
 *
 * @param packed whether frames hold packed bits, or text
 * @param maxBits the limit of this number in this base
 */
record RunsQuery(
    boolean packed, int base, long from, long count, int chunk, Subject subject, long maxBits)
    implements Query {

  /** Refuses an offset that could only fail after computing up to the limit. */
  RunsQuery {
    if (count > 0 && from >= digitsWithin(maxBits, base)) {
      throw beyond("from " + from, base, maxBits);
    }
  }

  /** Reads a request for the route {@code bits} or {@code digits}. */
  static RunsQuery read(String route, Fields fields, Limits limits) {
    boolean packed = route.equals(Protocol.BITS);
    int base = packed ? 2 : fields.base("base");
    long from = fields.number("from", 0, 0, Long.MAX_VALUE);
    long count = fields.number("count", NormalNumber.ENDLESS, 0, Long.MAX_VALUE);
    int chunk = (int) fields.number("chunk", 1024, 1, Protocol.maxChunk(route, base));
    Subject subject = fields.subjectAndNoMore(limits);
    return new RunsQuery(packed, base, from, count, chunk, subject, limits.maxBits(subject, base));
  }

  /** Reads a request over HTTP, which cannot report the limit once its status is sent. */
  static RunsQuery readHttp(Fields fields, Limits limits) {
    int base = fields.base("base");
    long from = fields.number("from", 0, 0, Long.MAX_VALUE);
    long count = fields.number("count", 1000, 0, Long.MAX_VALUE);
    Subject subject = fields.subjectAndNoMore(limits);
    long maxBits = limits.maxBits(subject, base);
    if (count > 0 && count > digitsWithin(maxBits, base) - from) {
      throw beyond("from " + from + " with count " + count, base, maxBits);
    }
    int chunk = Protocol.maxChunk(Protocol.DIGITS, base) / 4;
    return new RunsQuery(false, base, from, count, chunk, subject, maxBits);
  }

  @Override
  public int frameBytes() {
    int digits = (int) Math.min(chunk, count);
    if (packed) {
      return (digits + 7) / 8;
    }
    return base <= Character.MAX_RADIX ? digits : digits * "65535 ".length();
  }

  @Override
  public long reach(long frames) {
    double digits = count == 0 ? 0 : from + Math.min((double) count, (double) frames * chunk);
    return Math.min(maxBits, (long) (digits * Protocol.bitsPerDigit(base)));
  }

  /** All readers of a number share its digits, so a stream holds no more than its frames. */
  @Override
  public long workBytes(long bits) {
    return 0;
  }

  @Override
  public boolean converts() {
    return Integer.bitCount(base) != 1;
  }

  @Override
  public Flux<Payload> frames(NormalNumber number, LongConsumer served) {
    return runs(number, served)
        .map(run -> packed ? Frames.ofBits(run, chunk) : Frames.ofDigits(run));
  }

  Flux<Digits> runs(NormalNumber number, LongConsumer served) {
    return number.runs(base, from, count, chunk).doOnNext(run -> served.accept(run.length()));
  }

  private static long digitsWithin(long bits, int base) {
    return (long) (bits / Protocol.bitsPerDigit(base));
  }

  private static LimitException beyond(String what, int base, long maxBits) {
    String digits = "at most " + digitsWithin(maxBits, base) + " digits of base " + base;
    return new LimitException(
        what + " is beyond the server's limit of " + maxBits + " bits, which hold " + digits);
  }
}
