package org.absnormal.transport.server;

import java.util.function.LongPredicate;
import org.absnormal.Generator;
import org.absnormal.NumberName;

/**
 * One number's part of the heap. What its bits and gamblers leave is for converting it.
 *
 * @param maxBits where its bits end
 * @param grows whether any of them remain to be computed
 */
public record Share(NumberName name, long bytes, long maxBits, boolean grows) {
  /** Returns the share that computes as many bits as fit so many bytes. */
  static Share fitting(NumberName name, long bytes) {
    long bits = largest(Generator.bitsFitting(name, bytes), n -> needed(name, n) <= bytes);
    return new Share(name, bytes, bits, true);
  }

  /** Returns the bytes for computing so many bits, and for converting them to every base. */
  static long needed(NumberName name, long bits) {
    return Generator.heapNeeded(name, bits) + conversionNeeded(bits);
  }

  /** Half as much again as one conversion takes, so that the digits of several bases can stay. */
  static long conversionNeeded(long bits) {
    return (1 + largest(1L << 40, bytes -> Generator.bitsConvertible(bytes) < bits)) * 3 / 2;
  }

  public long conversionBytes() {
    return Math.max(0, bytes - (grows ? Generator.heapNeeded(name, maxBits) : maxBits / 4));
  }

  /** Returns how many of the bits can be had in every base. */
  long maxConvertedBits() {
    return Math.min(maxBits, Generator.bitsConvertible(conversionBytes()));
  }

  /** Returns the last value up to the most that passes, or 0. No value passes after one fails. */
  private static long largest(long most, LongPredicate passes) {
    long low = 0;
    long high = most;
    while (low < high) {
      long middle = (low + high + 1) / 2;
      if (passes.test(middle)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
