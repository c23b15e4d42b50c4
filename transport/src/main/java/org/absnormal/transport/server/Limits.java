package org.absnormal.transport.server;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.absnormal.NumberName;
import org.absnormal.transport.wire.Json;
import org.absnormal.transport.wire.Protocol;
import org.absnormal.transport.wire.Subject;

/**
 * How the server divides its heap, in 32 parts: 21 for the shared numbers (16 by default) and for
 * the work of single streams, 2 for the streams' frames, 1 for backlogs, 4 for connections. The
 * last 4 are left to the JVM.
 *
 * @param heap the bytes that the server may use
 * @param patience how long a peer may take to read a slice of output, or to say its first word
 */
public record Limits(long heap, Map<NumberName, Share> shares, Duration patience) {
  static final int MAX_STREAMS_PER_CONNECTION = 1024;
  static final int MAX_PREFIXES = 64;
  static final int MAX_CAPITAL_BASES = 64;

  private static final int PARTS = 32;
  private static final long MIN_HEAP = 48 << 20;
  private static final long CONNECTION_BYTES = 24 << 10;

  /** The prefix that even the smallest server takes, and the bits that may follow any prefix. */
  private static final int SHORT_PREFIX_BITS = 4096;

  /**
   * Returns the limits for a heap. The default number gets all the bits that are asked for, and
   * another as many of them as fit its usual share.
   *
   * @throws IllegalArgumentException if the heap is too small for a server, or for those bits
   */
  public static Limits of(long heap, OptionalLong maxBits) {
    if (heap < MIN_HEAP) {
      throw new IllegalArgumentException("a server needs a heap of at least " + mb(MIN_HEAP));
    }
    Map<NumberName, Share> shares = new EnumMap<>(NumberName.class);
    for (NumberName name : NumberName.values()) {
      Share usual = Share.fitting(name, usualBytes(heap, name));
      shares.put(name, maxBits.isEmpty() ? usual : limitedTo(maxBits.getAsLong(), usual, heap));
    }
    return new Limits(heap, shares, Duration.ofSeconds(30));
  }

  /**
   * Returns the limits for a number that has so many bits from a store and will compute no more.
   * Its gamblers' room goes to conversion.
   */
  public Limits withStored(NumberName name, long bits) {
    Map<NumberName, Share> changed = new EnumMap<>(shares);
    changed.put(name, new Share(name, usualBytes(heap, name), bits, false));
    return new Limits(heap, changed, patience);
  }

  public Share share(NumberName name) {
    return Objects.requireNonNull(shares.get(name));
  }

  /** For capital streams' trees, and numbers with a prefix. */
  long workBytes() {
    return heap / PARTS * 21 - shares.values().stream().mapToLong(Share::bytes).sum();
  }

  /** For the streams themselves, with one frame each. */
  long streamBytes() {
    return heap / PARTS * 2;
  }

  /** For further frames in flight, for replies not yet read, and for requests not yet begun. */
  long backlogBytes() {
    return heap / PARTS;
  }

  int maxConnections() {
    return (int) Math.min(4096, heap / PARTS * 4 / CONNECTION_BYTES);
  }

  /** Returns the bits within which a number's digits of a base are served. */
  long maxBits(Subject subject, int base) {
    if (subject.prefixed()) {
      return maxBitsWithPrefix(subject.name());
    }
    Share share = share(subject.name());
    return Integer.bitCount(base) == 1 ? share.maxBits() : share.maxConvertedBits();
  }

  /** Returns how far a capital stream of the given weight can go on an otherwise idle server. */
  long maxCapitalBits(int weight) {
    return Work.capitalBitsFitting(Budget.largestShare(workBytes()) / weight);
  }

  /** A third of what a connection may hold, which leaves room for conversion and for capital. */
  long maxBitsWithPrefix(NumberName name) {
    long fitting = Work.bitsFitting(name, Budget.largestShare(workBytes()) / 3);
    long bits = Math.min(1 << 20, Math.max(2 * SHORT_PREFIX_BITS, fitting));
    return share(name).grows() ? Math.min(share(name).maxBits(), bits) : bits;
  }

  long maxPrefixBits(NumberName name) {
    long room = maxBitsWithPrefix(name) - SHORT_PREFIX_BITS;
    return Math.min(Protocol.MAX_PREFIX_BITS, Math.max(SHORT_PREFIX_BITS, room));
  }

  Map<String, Object> toJson(NumberName name) {
    Share share = share(name);
    Map<String, Object> limits = Json.object("maxBits", share.maxConvertedBits());
    limits.put("maxBitsUnconverted", share.maxBits());
    limits.put("maxCapitalBits", Math.min(share.maxBits(), maxCapitalBits(1)));
    limits.put("maxPrefixBits", maxPrefixBits(name));
    limits.put("maxBitsWithPrefix", maxBitsWithPrefix(name));
    limits.put("maxRequestBytes", Protocol.MAX_REQUEST_BYTES);
    limits.put("maxStreamsPerConnection", MAX_STREAMS_PER_CONNECTION);
    limits.put("maxConnections", maxConnections());
    return limits;
  }

  /** The default number has 10 parts, and the others have 3 between them. */
  private static long usualBytes(long heap, NumberName name) {
    int others = NumberName.values().length - 1;
    return name == Protocol.DEFAULT_NUMBER ? heap / PARTS * 10 : heap / PARTS * 3 / others;
  }

  /** What a number does not need is left to single streams, but for a part to keep digits in. */
  private static Share limitedTo(long bits, Share usual, long heap) {
    NumberName name = usual.name();
    if (bits <= usual.maxBits()) {
      long bytes = Math.min(usual.bytes(), Share.needed(name, bits) + heap / PARTS);
      return new Share(name, bytes, bits, true);
    }
    if (name != Protocol.DEFAULT_NUMBER) {
      return usual;
    }
    long most = Share.fitting(name, heap / PARTS * 16).maxBits();
    if (bits > most) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "a server with a heap of %s can hold %,d bits, not %,d; raise the heap with -Xmx",
              mb(heap),
              most,
              bits));
    }
    return new Share(name, Share.needed(name, bits), bits, true);
  }

  private static String mb(long bytes) {
    return (bytes >> 20) + " MB";
  }
}
