package org.absnormal.stream;

import java.util.Locale;
import org.absnormal.LimitException;
import org.absnormal.conversion.Grid;
import org.absnormal.gambler.Gambler;

/**
 * Estimates of the heap that work takes, in bytes, by which it is refused before the heap is gone.
 * The constants are the largest measured on random digits, from 10⁴ to 10⁷ bits.
 */
public final class Footprint {
  /** Beyond this, the indices of a tree would no longer fit an int. */
  public static final long MOST_BITS = 2_000_000_000;

  /** The JVM's heap, less what even a small program needs for itself. */
  public static final long HEAP = Math.max(1 << 20, Runtime.getRuntime().maxMemory() - (4 << 20));

  private static final long ENGINE_AT_START = 1 << 20;
  private static final long CONVERTER_AT_START = 8 << 10;
  private static final double CONVERTER_PER_BIT = 0.8;

  /** For the products of the longest block, with the tables of their transforms. */
  private static final double PRODUCTS_PER_BIT = 5.5;

  private static final long TREE_PER_PHRASE = 15;
  private static final long PAGE = 4 << 10;

  private Footprint() {}

  public static long engine(Gambler gambler, long bits) {
    return bits > MOST_BITS ? Long.MAX_VALUE : ENGINE_AT_START + gambler.heapPerBit() * bits;
  }

  /** The inverse of {@link #engine}. */
  public static long bitsComputable(Gambler gambler, long heap) {
    long spare = Math.max(heap, ENGINE_AT_START) - ENGINE_AT_START;
    return Math.min(MOST_BITS, spare / gambler.heapPerBit());
  }

  /** Returns the most bits for which a turn fits, beside its own digits and the decimal ones. */
  public static long bitsConvertible(long heap) {
    long bits = 0;
    for (long step = 1 << 30; step > 0; step /= 2) {
      if (expanding(bits + step) + 2 * packed(bits + step) <= heap) {
        bits += step;
      }
    }
    return bits;
  }

  /** For a converter between bases with no common root, at rest. */
  static long converter(long bits) {
    return CONVERTER_AT_START + (long) (CONVERTER_PER_BIT * bits);
  }

  /** For what such a converter needs besides, while it works. */
  static long products(long bits) {
    return (long) (PRODUCTS_PER_BIT * Grid.blockWithin(bits));
  }

  /** For a converter's output before it is taken. */
  static long buffer(long digits) {
    return Character.BYTES * digits;
  }

  /** For the root of a tree, and for phrases that it has yet to get. */
  static long tree(int base, long phrases) {
    return (long) Integer.BYTES * base + TREE_PER_PHRASE * phrases;
  }

  /** Returns about the most phrases that a run can complete, at the end of so many bits. */
  static long phrases(long runBits, long bits) {
    return runBits / Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(bits) - 7);
  }

  /** For a {@link DigitLog}: each of its words holds at least 48 bits' worth. */
  static long packed(long bits) {
    return bits / 6 + PAGE;
  }

  /** Returns how many bits a turn converts at a time, on its way to so many. */
  static long step(long bits) {
    return Grid.blockWithin(Math.min(Math.max(bits / 4, 1 << 14), 1 << 24));
  }

  /** For an {@link Expansion} on its way to so many bits, without its digits. */
  static long expanding(long bits) {
    return converter(bits) + products(bits) + buffer(Math.min(bits, step(bits)));
  }

  static LimitException refusal(String work, long digits, int base) {
    return new LimitException(
        String.format(
            Locale.ROOT,
            "a heap of %,d MB has no room for %s %,d %s",
            Runtime.getRuntime().maxMemory() >> 20,
            work,
            digits,
            base == 2 ? "bits" : "digits"));
  }
}
