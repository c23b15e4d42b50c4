package org.absnormal.analysis.verify.gambler.balanced;

/**
 * The counts N_w of one base, with a way back.
 *
 * <p>Q grows by Σ_k (2·δ_w(c_k, a) + 1 − 1/b) with the digit a. The part without δ depends on the
 * length alone, so it cancels from a bet. The rest, times b/2, is an integer: the digit's
 * <i>gain</i> Σ_k b·δ_w(c_k, a). The gains of the b digits add up to 0.
 *
 * <p>Each array has the blocks of k digits at index k − 1.
 */
final class Imbalance {
  private final int base;
  private final int[] starts;

  /** N_w(u), with u read as a number. */
  private final int[][] counts;

  /** c_k, read as a number. */
  private final int[] contexts;

  private int length;

  /** The k with s_k ≤ |w| are those up to this. */
  private int counted;

  /** A word that can be returned to. */
  static final class Mark {
    private final int[] contexts;
    private final int length;
    private final int counted;

    private Mark(Imbalance imbalance) {
      contexts = imbalance.contexts.clone();
      length = imbalance.length;
      counted = imbalance.counted;
    }
  }

  /** Takes s_1, s_2, … for the block lengths that will be reached. */
  Imbalance(int base, int[] starts) {
    this.base = base;
    this.starts = starts;
    counts = new int[starts.length][];
    for (int k = 0, blocks = base; k < starts.length; k++, blocks *= base) {
      counts[k] = new int[blocks];
    }
    contexts = new int[starts.length + 1];
    startBlocks();
  }

  /** Returns the sum of the gains of the next digits from one up to another. */
  long gains(int from, int to) {
    long sum = 0;
    for (int k = 0; k < counted; k++) {
      int[] blocks = counts[k];
      int row = contexts[k] * base;
      long own = 0;
      long all = 0;
      for (int digit = from; digit < to; digit++) {
        own += blocks[row + digit];
      }
      for (int digit = 0; digit < base; digit++) {
        all += blocks[row + digit];
      }
      sum += base * own - (to - from) * all;
    }
    return sum;
  }

  void read(int digit) {
    step(digit, 1);
  }

  Mark mark() {
    return new Mark(this);
  }

  /** Returns to a mark, since which just these digits have been read. */
  void takeBack(Mark mark, byte[] digits) {
    moveTo(mark);
    for (byte digit : digits) {
      step(digit, -1);
    }
    moveTo(mark);
  }

  private void step(int digit, int change) {
    for (int k = starts.length - 1; k >= 0; k--) {
      int block = contexts[k] * base + digit;
      contexts[k + 1] = block;
      if (k < counted) {
        counts[k][block] += change;
      }
    }
    length++;
    startBlocks();
  }

  private void startBlocks() {
    while (counted < starts.length && starts[counted] <= length) {
      counted++;
    }
  }

  private void moveTo(Mark mark) {
    System.arraycopy(mark.contexts, 0, contexts, 0, contexts.length);
    length = mark.length;
    counted = mark.counted;
  }
}
