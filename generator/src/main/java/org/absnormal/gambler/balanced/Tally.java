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

  /** At d·b + a, what the digit d adds to the partial sum up to a. */
  private final int[] steps;

  /** By block length from 1, with one to spare: the context that ends w. */
  private final int[] contexts = new int[MOST_LENGTHS + 1];

  /** By block length from 1: no partial sum is larger in size. */
  private final int[] peaks = new int[MOST_LENGTHS];

  private int[] table = new int[1];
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
    this.steps = new int[base * base];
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
  int[] table() {
    return table;
  }

  /** Copies the contexts that end w, one for each block length. */
  void copyContexts(int[] into) {
    System.arraycopy(contexts, 0, into, 0, lengths);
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
    return index < table.length ? table[(int) index] : 0;
  }

  /** Returns b·Σ δ of the digits just above a middle less those just below, after w's contexts. */
  long lean(int middle, int digits) {
    long total = 0;
    for (int k = 0; k < lengths; k++) {
      int entry = contexts[k] * base + middle;
      total += table[entry + digits] - 2L * table[entry] + table[entry - digits];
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
      int size = 0;
      for (int a = 1; a < base; a++) {
        int sum = table[row + a] + steps[digit * base + a];
        table[row + a] = sum;
        size = Math.max(size, Math.abs(sum));
      }
      if (size > peaks[k]) {
        peak += size - peaks[k];
        peaks[k] = size;
      }
      context = contexts[k + 1];
      contexts[k + 1] = row + digit + 1;
    }
    tail = tail << digitWidth | digit;
    length++;
  }

  /** Starts the block lengths that are due, and does whatever else is not done for every digit. */
  private void keepSchedule() {
    Halt.check();
    int due = Blocks.lengths(base, length);
    if (due > lengths) {
      lengths = due;
      table = Arrays.copyOf(table, firstEntry(due + 1) + 1);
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
    for (int k = 0; k < lengths; k++) {
      int size = 0;
      for (int i = firstEntry(k + 1), end = firstEntry(k + 2); i < end; i++) {
        size = Math.max(size, Math.abs(table[i]));
      }
      peaks[k] = size;
      peak += size;
    }
    nextSurvey = length + Math.max(table.length, 1024);
  }

  /** Returns where the rows for blocks of k digits begin. */
  private int firstEntry(int k) {
    return Math.toIntExact(context(0, k) * base);
  }
}
