package org.absnormal.gambler.lz;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.absnormal.work.Seam;

/**
 * The complete levels at the top of a {@link PhraseTree}. The nodes on the lowest are its
 * <i>tops</i>, numbered from the left, and any node above is a range of them. A leaf that is higher
 * up counts at the first top of its range.
 */
final class UpperLevels {
  /** The levels from the root down to the tops. */
  final int height;

  final int tops;

  private final int base;

  /** By a node's height: the tops in its range. */
  private final int[] widths;

  private final RunningSums leaves;

  /** Takes a set's nodes, given L of each top, which is 1 if it is no inner node. */
  UpperLevels(int base, int height, PhraseSet set, IntToLongFunction leavesOfTop) {
    this.base = base;
    this.height = height;
    this.widths = Arrays.copyOf(Tail.powers(base), height + 1);
    this.tops = widths[height];
    int[] counts = new int[tops + 1];
    counts[0] = 1;
    for (int top = 0; top < tops; top++) {
      counts[top] += (int) leavesOfTop.applyAsLong(top) - 1;
    }
    int firstKey = 0;
    for (int above = height; above > 0; above--) {
      int key = firstKey;
      int width = widths[above];
      Seam.cross(() -> countChildren(counts, set, key, width));
      firstKey = firstKey * base + 1;
    }
    this.leaves = Seam.get(() -> new RunningSums(counts));
  }

  /** Each inner node of a level has a leaf more for each child but the first. */
  private void countChildren(int[] counts, PhraseSet set, int firstKey, int width) {
    for (int top = 0; top < tops; top += width / base) {
      counts[top] += top % width != 0 && set.contains(firstKey + top / width) ? 1 : 0;
    }
  }

  /** Returns the leaves that count before a top, or all of them for {@link #tops}. */
  long leavesBefore(int top) {
    return leaves.before(top);
  }

  /** Reads a top's sum, for the {@link Preloader}. */
  int load(int top) {
    return leaves.load(top);
  }

  /** Returns the first top of a child, given its parent's, and how far above the tops that is. */
  int child(int first, int above, int digit) {
    return first + digit * widths[above - 1];
  }

  /** Returns the first top of the node that is so far above this one. */
  int ancestor(int top, int above) {
    return top - top % widths[above];
  }

  /** Returns how far above a top that is no inner node its leaf is. */
  int leafAbove(int top) {
    int above = 1;
    for (int first = ancestor(top, above);
        leavesBefore(first + widths[above]) - leavesBefore(first) <= 1;
        first = ancestor(top, above)) {
      above++;
    }
    return above - 1;
  }

  /** Makes an inner node of a leaf that is so far above its first top, or at or below that top. */
  void grow(int first, int above) {
    if (above <= 0) {
      leaves.add(first, base - 1);
    }
    for (int digit = 1; above > 0 && digit < base; digit++) {
      leaves.add(child(first, above, digit), 1);
    }
  }
}
