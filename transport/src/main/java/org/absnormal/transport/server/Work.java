package org.absnormal.transport.server;

import org.absnormal.Generator;
import org.absnormal.NormalNumber;
import org.absnormal.NumberName;

/** The heap that a stream's own computing takes, by how many bits it has reached. */
final class Work {
  /** Digits lag behind the bits, and the generator runs ahead of demand. */
  private static final long SLACK = NormalNumber.PREFETCH;

  /** Bytes for each bit of a capital stream, which counts the leaves in all its trees. */
  private static final long CAPITAL_PER_BIT = 36;

  /** That allows for at least this many trees. */
  private static final int TREES = 12;

  private static final long EMPTY_TREES = 256 << 10;

  private Work() {}

  /** For a number with a prefix. */
  static long gamblers(NumberName name, long bits) {
    return Generator.heapNeeded(name, bits + SLACK) - Generator.heapNeeded(name, 0) + EMPTY_TREES;
  }

  /** The inverse of {@link #gamblers}. */
  static long bitsFitting(NumberName name, long bytes) {
    long net = Math.max(0, bytes - EMPTY_TREES);
    return Math.max(0, Generator.bitsFitting(name, net + Generator.heapNeeded(name, 0)) - SLACK);
  }

  /** For a capital stream of weight 1. */
  static long capital(long bits) {
    return CAPITAL_PER_BIT * (bits + SLACK) + EMPTY_TREES;
  }

  /** The inverse of {@link #capital}. */
  static long capitalBitsFitting(long bytes) {
    return Math.max(0, (bytes - EMPTY_TREES) / CAPITAL_PER_BIT - SLACK);
  }

  /** For a tree's root, which has a counter for each digit. */
  static long root(int base) {
    return (long) base * Integer.BYTES;
  }

  /** Returns how many times {@link #capital} a capital stream takes that names so many bases. */
  static int weight(int bases) {
    return Math.max(1, (bases + TREES - 1) / TREES);
  }
}
