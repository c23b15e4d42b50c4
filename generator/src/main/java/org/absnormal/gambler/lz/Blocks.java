package org.absnormal.gambler.lz;

import java.util.Arrays;
import org.absnormal.work.Seam;

/**
 * The lower levels of a {@link PhraseTree}, where most of its nodes are. A <i>block</i> is a
 * subtree of one {@link BlockShape}, with a bit set for each inner node. So counting its leaves
 * takes one cache miss, where a count for each node would take one on every level.
 *
 * <p>A cell with inner nodes below it is the root of a further block. The further blocks of one
 * block lie side by side, in the order of their cells. A <i>place</i> is 64 times a block's number,
 * plus a node in it.
 */
final class Blocks {
  private static final int NODE_BITS = 6;
  private static final int NODE = (1 << NODE_BITS) - 1;

  private final int base;
  private final BlockShape shape;

  /** The blocks that hang from the upper levels. They come first. */
  private final int tops;

  /** For each block its inner nodes, then a link: its first further block, and their cells. */
  private long[] words;

  /** By further block, unsigned: the leaves gained below its root, and its elder siblings'. */
  private int[] gained = new int[0];

  private int used;

  /** By length: a free row of further blocks, whose first word names the next, or 0. */
  private final int[] free;

  Blocks(int base, BlockShape shape, int tops) {
    this.base = base;
    this.shape = shape;
    this.tops = tops;
    this.used = tops;
    this.words = new long[2 * tops];
    this.free = new int[shape.cells + 1];
  }

  static long root(int block) {
    return (long) block << NODE_BITS;
  }

  static boolean isRoot(long place) {
    return (place & NODE) == 0;
  }

  boolean isInner(int block) {
    return words[2 * block] != 0;
  }

  /** Returns L of a block's root. */
  long leaves(int block) {
    return isInner(block) ? leavesBefore(root(block), base) : 1;
  }

  /** Returns the sum of L(va) for a under a bound up to b, at an inner node. */
  long leavesBefore(long place, int digit) {
    int at = 2 * (int) (place >>> NODE_BITS);
    int node = (int) place & NODE;
    long link = words[at + 1];
    return digit
        + (base - 1L) * Long.bitCount(words[at] & shape.elders(node, digit))
        + (gainedBefore(link, shape.cell(node, digit)) - gainedBefore(link, shape.cell(node, 0)));
  }

  /** Returns a child that is an inner node. */
  long child(long place, int digit) {
    int child = ((int) place & NODE) * base + 1 + digit;
    long link = words[2 * (int) (place >>> NODE_BITS) + 1];
    int cell = child - shape.bottom;
    return cell >= 0 && goesOn(link, cell) ? root(further(link, cell)) : (place & ~NODE) | child;
  }

  /**
   * Takes the digits that lead from an inner node to a leaf, and returns the leaves to the left of
   * that one below the root of the node's block.
   */
  long rank(long place, Tail tail) {
    int block = (int) (place >>> NODE_BITS);
    int level = shape.level((int) place & NODE);
    int first = shape.cell((int) place & NODE, 0);
    for (long rank = 0; ; ) {
      int cell = first + tail.peek(shape.height - level);
      long inner = words[2 * block];
      long link = words[2 * block + 1];
      int above = Long.bitCount(inner & shape.path(cell));
      int digits = Math.min(above, shape.height);
      tail.take(digits - level);
      rank += shape.digitSum(cell, digits) + (base - 1L) * Long.bitCount(inner & shape.left(cell));
      rank += gainedBefore(link, cell);
      if (!goesOn(link, cell)) {
        // If the cell itself is inner, one more digit picks a leaf.
        return rank + tail.take(above - digits);
      }
      block = further(link, cell);
      level = 0;
      first = 0;
    }
  }

  /** Makes an inner node of the leaf that these digits lead to from a top block's root. */
  void grow(int top, char[] digits, int from, int to) {
    int block = top;
    int node = 0;
    for (int i = from; i < to; i++) {
      if (node >= shape.bottom) {
        block = growBelow(block, node - shape.bottom);
        node = 0;
      }
      node = node * base + 1 + digits[i];
    }
    words[2 * block] |= 1L << node;
  }

  /** Counts one more inner node below a cell, and returns the cell's block. */
  private int growBelow(int block, int cell) {
    if (!goesOn(words[2 * block + 1], cell)) {
      Seam.cross(() -> insert(block, cell));
    }
    long link = words[2 * block + 1];
    for (int i = further(link, cell); i < further(link, shape.cells); i++) {
      gained[i - tops] += base - 1;
    }
    return further(link, cell);
  }

  /** Moves a block's further blocks to a longer row, with a new one for this cell. */
  private void insert(int block, int cell) {
    long link = words[2 * block + 1];
    int old = further(link, 0);
    int count = Integer.bitCount((int) link);
    int before = further(link, cell) - old;
    int row = allocate(count + 1);
    for (int i = 0; i < count; i++) {
      int moved = row + (i < before ? i : i + 1);
      words[2 * moved] = words[2 * (old + i)];
      words[2 * moved + 1] = words[2 * (old + i) + 1];
      gained[moved - tops] = gained[old + i - tops];
    }
    words[2 * (row + before)] = 1;
    words[2 * (row + before) + 1] = 0;
    gained[row + before - tops] = (int) gainedBefore(link, cell);
    words[2 * block + 1] = (long) row << 32 | Integer.toUnsignedLong((int) link | 1 << cell);
    if (count > 0) {
      words[2 * old] = free[count];
      free[count] = old;
    }
  }

  private int allocate(int length) {
    int row = free[length];
    if (row != 0) {
      free[length] = (int) words[2 * row];
      return row;
    }
    used += length;
    if (used - tops > gained.length) {
      makeRoom();
    }
    return used - length;
  }

  private void makeRoom() {
    gained = Arrays.copyOf(gained, used - tops + used / 4);
    words = Arrays.copyOf(words, 2 * (tops + gained.length));
  }

  /** Returns the leaves gained below the cells before this one. */
  private long gainedBefore(long link, int cell) {
    int end = further(link, cell);
    return end == further(link, 0) ? 0 : Integer.toUnsignedLong(gained[end - 1 - tops]);
  }

  private static boolean goesOn(long link, int cell) {
    return (link >>> cell & 1) != 0;
  }

  /** Returns the first further block from this cell on. */
  private static int further(long link, int cell) {
    return (int) (link >>> 32) + Long.bitCount(link & ~(-1L << cell));
  }
}
