package org.absnormal.reference;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/** A word w with its counts N_w and its imbalance Q(w), as docs/balanced.md defines them. */
final class Imbalance {
  private final int base;
  private final StringBuilder digits = new StringBuilder();

  /** By context c: N(ca) for each digit a. */
  private final Map<String, long[]> counts = new HashMap<>();

  /** b²·Q. */
  private long scaled;

  Imbalance(int base) {
    this.base = base;
  }

  static long entry(int base) {
    return base <= 16 ? 0 : 1L << base;
  }

  int length() {
    return digits.length();
  }

  /** Returns b²·Q(w). */
  long scaled() {
    return scaled;
  }

  void append(int digit) {
    digits.append((char) digit);
    countLastDigit(1);
  }

  void removeLast() {
    countLastDigit(-1);
    digits.setLength(length() - 1);
  }

  /** Returns the sum of b²·Q over all extensions to m digits: on average, Q gains its drift. */
  BigInteger sumOverExtensions(int m) {
    long mean = scaled;
    for (int k = 1; start(k) < m; k++) {
      mean += (long) base * (base - 1) * (m - Math.max(length(), start(k)));
    }
    return BigInteger.valueOf(base).pow(m - length()).multiply(BigInteger.valueOf(mean));
  }

  private void countLastDigit(int times) {
    int j = length();
    for (int k = 1; start(k) < j; k++) {
      long[] row = counts.computeIfAbsent(digits.substring(j - k, j - 1), c -> new long[base]);
      scaled -= squares(row);
      row[digits.charAt(j - 1)] += times;
      scaled += squares(row);
    }
  }

  /** Returns the sum of (b·δ)² over one context. */
  private long squares(long[] row) {
    long all = 0;
    for (long count : row) {
      all += count;
    }
    long sum = 0;
    for (long count : row) {
      sum += (base * count - all) * (base * count - all);
    }
    return sum;
  }

  private long start(int k) {
    return k == 1 ? entry(base) : Math.max(entry(base), 16 * Math.round(Math.pow(base, k)));
  }
}
