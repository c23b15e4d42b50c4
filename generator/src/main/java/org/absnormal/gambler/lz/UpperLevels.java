package org.absnormal.gambler.lz;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * The complete levels at the top of a {@link PhraseTree}, where a node is its key in the {@link
 * PhraseSet}. They hold running sums, since a bet asks for ranks far more often than the tree
 * grows.
 */
final class UpperLevels {
  /** The depth of the lowest level, and the key of its first node. */
  final int depth;

  final int frontier;

  private final int base;

  /** By depth: the nodes on that level, and the key of the first. */
  private final int[] widths;

  private final int[] firstKeys;

  /** Just over 2^63 / b, so that a product's high word divides by b. */
  private final long inverse;

  /**
   * By key: the sum of L over the node and its elder siblings, or 0 under a leaf. It is unsigned,
   * as the longest stream has about 2^31 leaves.
   */
  private final int[] through;

  UpperLevels(int base, int depth) {
    this.base = base;
    this.depth = depth;
    this.widths = Arrays.copyOf(Tail.powers(base), depth + 1);
    this.firstKeys = new int[depth + 1];
    for (int level = 0; level < depth; level++) {
      firstKeys[level + 1] = firstKeys[level] + widths[level];
    }
    this.frontier = firstKeys[depth];
    this.inverse = Long.MAX_VALUE / base + 1;
    this.through = new int[frontier + widths[depth]];
  }

  /** Returns the number of nodes, present or not. */
  int size() {
    return through.length;
  }

  /** Fills the levels with a set's nodes, given L of each on the lowest, counted from the left. */
  void sum(PhraseSet set, IntToLongFunction lowest) {
    for (int node = frontier - 1; node >= 0; node--) {
      long sum = 0;
      for (int key = node * base + 1; set.contains(node) && key <= node * base + base; key++) {
        sum +=
            key < frontier
                ? Math.max(1, leavesBefore(key, base))
                : lowest.applyAsLong(key - frontier);
        through[key] = (int) sum;
      }
    }
  }

  /** Returns the sum of L(va) for a under a bound up to b, or 0 if v is no inner node. */
  long leavesBefore(int node, int digit) {
    return Integer.toUnsignedLong(through[node * base + digit] & (-digit >> 31));
  }

  /** Returns the node that so many digits, given as one number, lead to. */
  int descendant(int node, int count, int digits) {
    return node * widths[count] + firstKeys[count] + digits;
  }

  /** Returns the leaves below a node that are to the left of the path to a descendant. */
  long leavesLeftOf(int descendant, int node) {
    long leaves = 0;
    for (int child = descendant; child != node; ) {
      int parent = parent(child);
      leaves += leavesBefore(parent, child - 1 - parent * base);
      child = parent;
    }
    return leaves;
  }

  /** Returns how many levels above a node that is not inner its leaf is. */
  int levelsUnderLeaf(int node) {
    int count = 0;
    for (int above = parent(node); leavesBefore(above, base) == 0; above = parent(above)) {
      count++;
    }
    return count;
  }

  /** Loads the sums on so many levels below a node, and returns a value of no meaning. */
  int preload(int node, int count) {
    int sum = 0;
    for (int level = 1; level <= count; level++) {
      int first = descendant(node, level, 0);
      sum += through[first] + through[first + widths[level] - 1];
    }
    return sum;
  }

  /** Makes an inner node of a phrase's leaf, and returns the last node here on the way to it. */
  int grow(char[] phrase, int length) {
    int key = 0;
    for (int level = 0; level < Math.min(length, depth); level++) {
      int first = key * base + 1;
      key = first + phrase[level];
      // A loop from the key on would be mispredicted at every level.
      for (int node = first; node < first + base; node++) {
        through[node] += (base - 1) & ((key - 1 - node) >> 31);
      }
    }
    for (int digit = 0; key < frontier && digit < base; digit++) {
      through[key * base + 1 + digit] = digit + 1;
    }
    return key;
  }

  private int parent(int key) {
    return (int) Math.multiplyHigh(2L * (key - 1), inverse);
  }
}
