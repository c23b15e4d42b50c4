package org.absnormal.transport.server;

import org.absnormal.Generator;
import org.absnormal.NormalNumber;
import org.absnormal.NumberName;

/** The heap that a stream's own computing takes, by how many bits it has reached. */
final class Work {
  /** Digits lag behind the bits, and the generator runs ahead of demand. */
  private static final long SLACK = NormalNumber.PREFETCH;

  /** {@link Generator#heapNeeded} allows for at least this many trees. */
  private static final int TREES = 12;

  private static final long EMPTY_TREES = 256 << 10;

  private Work() {}

  /** For a number with a prefix, and as Lempel-Ziv trees for a capital stream of weight 1. */
  static long gamblers(NumberName name, long bits) {
    return Generator.heapNeeded(name, bits + SLACK) - Generator.heapNeeded(name, 0) + EMPTY_TREES;
  }

  /** The inverse of {@link #gamblers}. */
  static long bitsFitting(NumberName name, long bytes) {
    long net = Math.max(0, bytes - EMPTY_TREES);
    return Math.max(0, Generator.bitsFitting(name, net + Generator.heapNeeded(name, 0)) - SLACK);
  }

  /** For a tree's root, which has a counter for each digit. */
  static long root(int base) {
    return (long) base * Integer.BYTES;
  }

  /** Returns how many times {@link #gamblers} a capital stream takes that names so many bases. */
  static int weight(int bases) {
    return Math.max(1, (bases + TREES - 1) / TREES);
  }
}
