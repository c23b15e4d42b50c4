package org.absnormal.transport.server;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.transport.wire.Json;
import org.absnormal.transport.wire.Protocol;

/**
 * How the server divides its heap, in sixteenths: 9 for the shared number (5 by default) and for
 * the work of single streams, 2 for the streams' frames, 1 for backlogs, 2 for connections. The
 * last 2 are left to the JVM.
 *
 * @param heap the bytes that the server may use
 * @param maxBits the limit of the shared number
 * @param numberBytes the heap that the shared number may take
 * @param patience how long a peer may take to read a slice of output, or to say its first word
 */
public record Limits(long heap, long maxBits, long numberBytes, Duration patience) {
  static final int MAX_STREAMS_PER_CONNECTION = 1024;
  static final int MAX_PREFIX_BITS = 4096;
  static final int MAX_PREFIXES = 64;
  static final int MAX_CAPITAL_BASES = 64;

  private static final long MIN_HEAP = 48 << 20;
  private static final long CONNECTION_BYTES = 24 << 10;

  /**
   * Returns the limits for a heap.
   *
   * @throws IllegalArgumentException if the heap is too small for a server, or for those bits
   */
  public static Limits of(long heap, OptionalLong maxBits) {
    if (heap < MIN_HEAP) {
      throw new IllegalArgumentException("a server needs a heap of at least " + mb(MIN_HEAP));
    }
    long most = Generator.bitsFitting(heap / 16 * 6);
    long bits = maxBits.orElse(Generator.bitsFitting(heap / 16 * 5));
    if (bits > most) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "a server with a heap of %s can hold %,d bits, not %,d; raise the heap with -Xmx",
              mb(heap),
              most,
              bits));
    }
    return new Limits(heap, bits, Generator.heapNeeded(bits), Duration.ofSeconds(30));
  }

  /**
   * Returns the limits for a number that starts with so many bits from a store. If they pass the
   * limit, all are served and none is computed, so there are no trees.
   */
  public Limits withStored(long bits) {
    return bits <= maxBits ? this : new Limits(heap, bits, bits / Byte.SIZE, patience);
  }

  /** For conversions, capital streams' trees, and numbers with a prefix. */
  long workBytes() {
    return Math.max(0, heap / 16 * 9 - numberBytes);
  }

  /** For the streams themselves, with one frame each. */
  long streamBytes() {
    return heap / 16 * 2;
  }

  /** For further frames in flight, for replies not yet read, and for fragments of requests. */
  long backlogBytes() {
    return heap / 16;
  }

  int maxConnections() {
    return (int) Math.min(4096, heap / 16 * 2 / CONNECTION_BYTES);
  }

  /** Returns the limit of the number with a prefix, which may be empty. */
  long maxBits(Digits prefix) {
    return prefix.length() == 0 ? maxBits : maxBitsWithPrefix();
  }

  /** Returns how far a capital stream of the given weight can go on an otherwise idle server. */
  long maxCapitalBits(int weight) {
    return Math.min(maxBits, Work.bitsFitting(Budget.largestShare(workBytes()) / weight));
  }

  /** A sixth of a share, which leaves room for a capital stream and ten conversions. */
  long maxBitsWithPrefix() {
    long fitting = Work.bitsFitting(Budget.largestShare(workBytes()) / 6);
    return Math.min(maxBits, Math.min(1 << 20, Math.max(2 * MAX_PREFIX_BITS, fitting)));
  }

  Map<String, Object> toJson() {
    Map<String, Object> limits = Json.object("maxBits", maxBits);
    limits.put("maxCapitalBits", maxCapitalBits(1));
    limits.put("maxPrefixBits", MAX_PREFIX_BITS);
    limits.put("maxBitsWithPrefix", maxBitsWithPrefix());
    limits.put("maxRequestBytes", Protocol.MAX_REQUEST_BYTES);
    limits.put("maxStreamsPerConnection", MAX_STREAMS_PER_CONNECTION);
    limits.put("maxConnections", maxConnections());
    return limits;
  }

  private static String mb(long bytes) {
    return (bytes >> 20) + " MB";
  }
}
