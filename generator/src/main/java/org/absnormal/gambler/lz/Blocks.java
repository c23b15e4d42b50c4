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

  /** For each block its inner nodes, and the sign bit if it has further blocks. */
  private long[] words;

  /** For each such block its first further one, and their cells. Few are, so these lie apart. */
  private long[] links;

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
    this.words = new long[tops];
    this.links = new long[tops];
    this.free = new int[shape.cells + 1];
  }

  static long root(int block) {
    return (long) block << NODE_BITS;
  }

  static boolean isRoot(long place) {
    return (place & NODE) == 0;
  }

  boolean isInner(int block) {
    return words[block] != 0;
  }

  /** Reads a block, for the {@link Preloader}. */
  long load(int block) {
    return words[block];
  }

  /** Returns L of a block's root. */
  long leaves(int block) {
    return isInner(block) ? edge(root(block), base) : 1;
  }

  /**
   * Returns the leaves below a block's root that are to the left of an inner node's child, for a
   * digit up to b.
   */
  long edge(long place, int digit) {
    int at = (int) (place >>> NODE_BITS);
    int edge = shape.edge((int) place & NODE, digit);
    return shape.digitSum(edge)
        + (base - 1L) * Long.bitCount(words[at] & shape.left(edge))
        + gainedBefore(link(at), shape.cell(edge));
  }

  /** Returns a child that is an inner node. */
  long child(long place, int digit) {
    int child = ((int) place & NODE) * base + 1 + digit;
    long link = link((int) (place >>> NODE_BITS));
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
    int first = shape.cell(shape.edge((int) place & NODE, 0));
    for (long rank = 0; ; ) {
      int cell = first + tail.peek(shape.height - level);
      long inner = words[block];
      long link = link(block);
      int above = Long.bitCount(inner & shape.path(cell));
      int edge = shape.ancestor(cell, Math.min(above, shape.height));
      rank += shape.digitSum(edge) + (base - 1L) * Long.bitCount(inner & shape.left(edge));
      rank += gainedBefore(link, cell);
      if (!goesOn(link, cell)) {
        // If the cell itself is inner, one more digit picks a leaf.
        int digit = tail.peek(shape.height - level + 1) - (cell - first) * base;
        tail.skip(above - level);
        return rank + (digit & ((shape.height - above) >> 31));
      }
      tail.skip(shape.height - level);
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
    words[block] |= 1L << node;
  }

  /** Counts one more inner node below a cell, and returns the cell's block. */
  private int growBelow(int block, int cell) {
    if (!goesOn(link(block), cell)) {
      Seam.cross(() -> insert(block, cell));
    }
    long link = link(block);
    for (int i = further(link, cell); i < further(link, shape.cells); i++) {
      gained[i - tops] += base - 1;
    }
    return further(link, cell);
  }

  /** Moves a block's further blocks to a longer row, with a new one for this cell. */
  private void insert(int block, int cell) {
    long link = link(block);
    int old = further(link, 0);
    int count = Integer.bitCount((int) link);
    int before = further(link, cell) - old;
    int row = allocate(count + 1);
    for (int i = 0; i < count; i++) {
      int moved = row + (i < before ? i : i + 1);
      words[moved] = words[old + i];
      links[moved] = links[old + i];
      gained[moved - tops] = gained[old + i - tops];
    }
    words[row + before] = 1;
    links[row + before] = 0;
    gained[row + before - tops] = (int) gainedBefore(link, cell);
    words[block] |= Long.MIN_VALUE;
    links[block] = (long) row << 32 | Integer.toUnsignedLong((int) link | 1 << cell);
    if (count > 0) {
      words[old] = free[count];
      free[count] = old;
    }
  }

  private int allocate(int length) {
    int row = free[length];
    if (row != 0) {
      free[length] = (int) words[row];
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
    words = Arrays.copyOf(words, tops + gained.length);
    links = Arrays.copyOf(links, words.length);
  }

  private long link(int block) {
    return words[block] < 0 ? links[block] : 0;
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
