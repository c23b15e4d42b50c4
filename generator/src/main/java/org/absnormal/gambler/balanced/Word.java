package org.absnormal.gambler.balanced;

import java.util.HashMap;
import java.util.Map;
import org.absnormal.work.Halt;
import org.jspecify.annotations.Nullable;

/**
 * A word that goes on from the tally's, for as long as the tally reads nothing. Its further digits
 * are counted in an overlay, which a run of one digit does not enlarge.
 */
final class Word {
  private final Tally tally;
  private final @Nullable Word stem;

  /** By context: what this word's own digits have added to its partial sums. */
  private final Map<Long, int[]> overlay = new HashMap<>();

  private long length;
  private long tail;
  private long gain;

  Word(Tally tally) {
    this.tally = tally;
    this.stem = null;
    this.length = tally.length();
    this.tail = tally.tail();
  }

  /** Goes on from another word, which must read nothing meanwhile. */
  Word(Word stem) {
    this.tally = stem.tally;
    this.stem = stem;
    this.length = stem.length;
    this.tail = stem.tail;
  }

  long length() {
    return length;
  }

  /** Returns b/2 times what M has gained since this word was made. */
  long gain() {
    return gain;
  }

  /** Reads a digit, and returns the sum of what each smaller digit would have gained. */
  long read(int digit) {
    Halt.check();
    int base = tally.base;
    long below = 0;
    for (int k = Blocks.lengths(base, length); k > 0; k--) {
      long context = tally.context(tail, k);
      long sum = partialSum(context, digit);
      below += sum;
      gain += partialSum(context, digit + 1) - sum;
      int[] row = overlay.computeIfAbsent(context, unused -> new int[base + 1]);
      for (int a = 1; a < base; a++) {
        row[a] += Tally.step(base, digit, a);
      }
    }
    tail = tail << tally.digitWidth | digit;
    length++;
    return below;
  }

  private long partialSum(long context, int a) {
    int[] row = overlay.get(context);
    long before = stem == null ? tally.partialSum(context, a) : stem.partialSum(context, a);
    return row == null ? before : before + row[a];
  }
}
