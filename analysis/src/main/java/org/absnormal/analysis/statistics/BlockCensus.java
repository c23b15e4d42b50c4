package org.absnormal.analysis.statistics;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.absnormal.Digits;
import org.absnormal.analysis.work.Job;

/**
 * Counts the overlapping blocks of every length in one pass.
 *
 * <p>Only the longest blocks are counted, with the digits joined in a circle as Good's test needs.
 * On a circle every block is the start of exactly one longer block, so the shorter counts are sums.
 */
final class BlockCensus {
  /** With fewer of each block expected, the far tail of χ² is no longer a fair guide. */
  static final int LEAST_EXPECTED = 10;

  /** Keeps the table within a processor's cache. */
  static final int MOST_BLOCKS = 1 << 20;

  private static final double TREND_STEP = Math.pow(10, 1 / 12.0);

  private final Digits digits;
  private final int base;
  private final int[] digitCounts;
  private final List<Deviation> trend = new ArrayList<>();
  private final Deque<Deviation> deviations = new ArrayDeque<>();

  /** ψ² by block length, from 0. */
  private final double[] psiSquared;

  BlockCensus(Digits digits, Job job) {
    this.digits = digits;
    this.base = digits.base();
    this.digitCounts = new int[base];
    int tested = longestTested();
    this.psiSquared = new double[tested + 1];
    int longest = Math.min(digits.length(), Math.max(1, tested));
    int[] counts = longest == 0 ? digitCounts : count(longest, job);
    for (int length = longest; length > 0; length--) {
      if (length <= tested) {
        psiSquared[length] = psiSquared(counts);
      }
      deviations.addFirst(deviation(counts, length));
      counts = shorten(counts);
    }
  }

  List<Long> digitCounts() {
    return Arrays.stream(digitCounts).asLongStream().boxed().toList();
  }

  List<Deviation> trend() {
    return List.copyOf(trend);
  }

  List<Deviation> deviations() {
    return List.copyOf(deviations);
  }

  List<SerialTest> serialTests() {
    List<SerialTest> tests = new ArrayList<>();
    for (int length = 1; length < psiSquared.length; length++) {
      tests.add(SerialTest.of(base, length, psiSquared));
    }
    return List.copyOf(tests);
  }

  private int longestTested() {
    long most = Math.min(MOST_BLOCKS, digits.length() / LEAST_EXPECTED);
    int length = 0;
    for (long blocks = base; blocks <= most; blocks *= base) {
      length++;
    }
    return length;
  }

  /** The one pass. It pauses at lengths that are evenly spread on a logarithmic scale. */
  private int[] count(int length, Job job) {
    int total = digits.length();
    int top = (int) Math.pow(base, length - 1);
    int[] counts = new int[top * base];
    int block = blockAt(0, length);
    int ahead = length % total;
    for (int at = 0; at < total; ) {
      job.check();
      int pause = (int) Math.min(total, Math.max(LEAST_EXPECTED, Math.ceil(at * TREND_STEP)));
      for (; at < pause; at++) {
        int digit = digits.digitAt(at);
        digitCounts[digit]++;
        counts[block]++;
        block = (block - digit * top) * base + digits.digitAt(ahead);
        ahead = ahead + 1 == total ? 0 : ahead + 1;
      }
      trend.add(Deviation.largest(base, 1, digitCounts, at));
    }
    return counts;
  }

  /** Frequencies are those of the digits as written, so the blocks that wrap round are left out. */
  private Deviation deviation(int[] circular, int length) {
    int places = digits.length() - length + 1;
    int[] counts = circular.clone();
    for (int at = places; at < digits.length(); at++) {
      counts[blockAt(at, length)]--;
    }
    return Deviation.largest(base, length, counts, places);
  }

  private double psiSquared(int[] counts) {
    double expected = digits.length() / (double) counts.length;
    return Arrays.stream(counts).mapToDouble(n -> (n - expected) * (n - expected)).sum() / expected;
  }

  private int[] shorten(int[] counts) {
    int[] shorter = new int[counts.length / base];
    for (int block = 0; block < counts.length; block++) {
      shorter[block / base] += counts[block];
    }
    return shorter;
  }

  private int blockAt(int start, int length) {
    int block = 0;
    for (int i = start; i < start + length; i++) {
      block = block * base + digits.digitAt(i % digits.length());
    }
    return block;
  }
}
