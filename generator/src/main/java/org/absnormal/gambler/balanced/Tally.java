package org.absnormal.gambler.balanced;

import java.util.Arrays;
import org.absnormal.conversion.DigitBuffer;
import org.absnormal.work.Halt;
import org.absnormal.work.Seam;

/**
 * Every δ of the word w that all of [y] shares.
 *
 * <p>Contexts are numbered as in a heap: the empty one is 0, and c followed by a is c·b + a + 1.
 * Entry c·b + a of the table is the <i>partial sum</i> b·Σ δ(c, a') over a' &lt; a, which is what
 * an integral up to a point needs. A row's δ add up to 0, so the 0 that starts the next row is its
 * partial sum for a = b.
 *
 * <p>A partial sum is at most b·√(b·Q)/2, under 2^29 even after the worst prefix.
 */
final class Tally {
  /** No block is longer: s_k would exceed any stream's length. */
  static final int MOST_LENGTHS = 32;

  /** The most digits beyond w for which {@link #lengthsAhead} holds. */
  static final int REACH = 128;

  private static final int DIGITS_BETWEEN_HALTS = 1 << 16;

  final int base;

  /** The bits that each digit takes in a {@link #tail}. */
  final int digitWidth;

  /** At d·b + a, what the digit d adds to the partial sum up to a. That is 0 for a = 0 alone. */
  private final int[] steps;

  /** By block length from 1, with one to spare: the context that ends w. */
  private final int[] contexts = new int[MOST_LENGTHS + 1];

  /** By block length from 1: no partial sum is larger in size. */
  private final int[] peaks = new int[MOST_LENGTHS];

  private final Table table = new Table();
  private long length;
  private long tail;
  private int lengths;
  private int lengthsAhead;
  private long peak;
  private long nextSurvey;

  /** Until w is this long, a digit needs only to be counted. */
  private long calmUntil;

  Tally(int base) {
    this.base = base;
    this.digitWidth = Integer.SIZE - Integer.numberOfLeadingZeros(base - 1);
    this.steps = new int[base * base + 1];
    Arrays.setAll(steps, i -> step(base, i / base, i % base));
    keepSchedule();
  }

  /** Returns what one more digit after a context adds to its partial sum up to a. */
  static int step(int base, int digit, int a) {
    return (digit < a ? base : 0) - a;
  }

  /** Returns |w|. */
  long length() {
    return length;
  }

  /** Returns as many of w's last digits as fit, the last in the lowest bits. */
  long tail() {
    return tail;
  }

  /** Returns how many block lengths count the next digit. */
  int lengths() {
    return lengths;
  }

  /** Returns how many count the digit after {@link #REACH} more. */
  int lengthsAhead() {
    return lengthsAhead;
  }

  /** Bounds the size of a total of partial sums, one from each block length. */
  long peak() {
    return peak;
  }

  /** Returns the table, for reading until the next digit. */
  Table table() {
    return table;
  }

  /** Returns the contexts that end w, by block length from 1, for reading until the next digit. */
  int[] contexts() {
    return contexts;
  }

  /** Returns the context of a block of k digits that ends just after a word with this tail. */
  long context(long wordTail, int k) {
    long context = 0;
    for (int back = k - 2; back >= 0; back--) {
      context = context * base + (wordTail >>> (back * digitWidth) & ((1 << digitWidth) - 1)) + 1;
    }
    return context;
  }

  /** Returns a partial sum of any context, whether or not its blocks are counted yet. */
  int partialSum(long context, int a) {
    long index = context * base + a;
    return index < table.size() ? table.get((int) index) : 0;
  }

  /** Returns b·Σ δ of the digits just above a middle less those just below, after w's contexts. */
  long lean(int middle, int digits) {
    long total = 0;
    for (int k = 0; k < lengths; k++) {
      int entry = contexts[k] * base + middle;
      total += table.get(entry + digits) - 2L * table.get(entry) + table.get(entry - digits);
    }
    return total;
  }

  /** Reads the digits that a conversion has made certain, and takes them out of its buffer. */
  void read(DigitBuffer buffer) {
    char[] digits = buffer.array();
    for (int i = 0; i < buffer.certain(); i++) {
      count(digits[i]);
      if (length >= calmUntil) {
        Seam.cross(this::keepSchedule);
      }
    }
    buffer.dropCertain();
  }

  private void count(int digit) {
    int context = 0;
    for (int k = 0; k < lengths; k++) {
      int row = context * base;
      int most = peaks[k];
      int room = 0;
      // The JIT would spend more on setting up a counted loop than this one takes.
      for (int at = digit * base + 1, entry = row + 1, step; (step = steps[at++]) != 0; ) {
        int sum = table.get(entry) + step;
        table.set(entry++, sum);
        room |= (most - sum) | (most + sum);
      }
      if (room < 0) {
        raisePeak(k, row, row + base);
        fitTable();
      }
      context = contexts[k + 1];
      contexts[k + 1] = row + digit + 1;
    }
    tail = tail << digitWidth | digit;
    length++;
  }

  /** Makes a peak cover a range of the table. */
  private void raisePeak(int index, int from, int to) {
    int size = peaks[index];
    for (int i = from; i < to; i++) {
      size = Math.max(size, Math.abs(table.get(i)));
    }
    peak += size - peaks[index];
    peaks[index] = size;
  }

  /** One more digit moves a partial sum by less than b. */
  private void fitTable() {
    int largest = 0;
    for (int k = 0; k < lengths; k++) {
      largest = Math.max(largest, peaks[k]);
    }
    table.fit(firstEntry(lengths + 1) + 1, largest + base);
  }

  /** Starts the block lengths that are due, and does whatever else is not done for every digit. */
  private void keepSchedule() {
    Halt.check();
    int due = Blocks.lengths(base, length);
    if (due > lengths) {
      lengths = due;
      fitTable();
      for (int k = 1; k <= due; k++) {
        contexts[k - 1] = (int) context(tail, k);
      }
    }
    if (length >= nextSurvey) {
      survey();
    }
    lengthsAhead = Blocks.lengths(base, length + REACH);
    long nextStart =
        Math.min(Blocks.start(base, lengths + 1), Blocks.start(base, lengthsAhead + 1) - REACH);
    calmUntil = Math.min(Math.min(nextStart, nextSurvey), length + DIGITS_BETWEEN_HALTS);
  }

  /**
   * Lets the peaks fall to what the table holds now, so that a lopsided prefix does not lengthen
   * every later look-ahead. It costs one entry for each digit.
   */
  private void survey() {
    peak = 0;
    Arrays.fill(peaks, 0);
    for (int k = 0; k < lengths; k++) {
      raisePeak(k, firstEntry(k + 1), firstEntry(k + 2));
    }
    fitTable();
    nextSurvey = length + Math.max(table.size(), 1024);
  }

  /** Returns where the rows for blocks of k digits begin. */
  private int firstEntry(int k) {
    return Math.toIntExact(context(0, k) * base);
  }
}
