package org.absnormal.gambler.lz;

/**
 * A complete subtree that has a bit of one word for each node. The root is node 0, and child a of p
 * is p·b + 1 + a. The nodes on the lowest level are its <i>cells</i>, numbered from the left.
 */
final class BlockShape {
  /** So the cells are the bits of an int, and the nodes fit a long. */
  private static final int MOST_CELLS = Integer.SIZE;

  final int height;
  final int cells;

  /** The node that is cell 0. */
  final int bottom;

  private final int base;
  private final int[] levels;
  private final int[] firstCells;

  /** By node: the cells under each of its children. */
  private final int[] widths;

  /** By node and digit, up to b: the nodes at or below the children before that digit. */
  private final long[] elders;

  /** By cell: the nodes from the root down to it, and those to the left of them. */
  private final long[] paths;

  private final long[] lefts;

  /** By cell and count: the sum of so many of the digits that lead to it. */
  private final int[] digitSums;

  BlockShape(int base) {
    if (base > MOST_CELLS) {
      throw new IllegalArgumentException("no stream is long enough for base " + base + " to bet");
    }
    int depth = 0;
    int width = 1;
    for (; width * base <= MOST_CELLS; width *= base) {
      depth++;
    }
    this.base = base;
    this.height = depth;
    this.cells = width;
    this.bottom = (cells - 1) / (base - 1);
    this.levels = new int[bottom + cells];
    this.firstCells = new int[levels.length];
    this.widths = new int[levels.length];
    this.elders = new long[levels.length * (base + 1)];
    this.paths = new long[cells];
    this.lefts = new long[cells];
    this.digitSums = new int[cells * (height + 1)];
    layOut(0, 0, 0, cells);
  }

  /** Returns the phrases from which on many a walk would go past the cells of so many blocks. */
  long capacity(int blocks) {
    // One more level takes b times the memory, so a large base puts it off for longer.
    return height > 1 ? (long) blocks * cells / 2 : 2L * blocks * cells / 3;
  }

  int level(int node) {
    return levels[node];
  }

  /** Returns the first cell that is not under a node's children before this digit. */
  int cell(int node, int digit) {
    return firstCells[node] + digit * widths[node];
  }

  long elders(int node, int digit) {
    return elders[node * (base + 1) + digit];
  }

  long path(int cell) {
    return paths[cell];
  }

  long left(int cell) {
    return lefts[cell];
  }

  int digitSum(int cell, int count) {
    return digitSums[cell * (height + 1) + count];
  }

  /** Fills the tables for a node over these cells, and returns the nodes at or below it. */
  private long layOut(int node, int level, int first, int width) {
    levels[node] = level;
    firstCells[node] = first;
    widths[node] = width / base;
    long below = 0;
    for (int digit = 0; level < height && digit < base; digit++) {
      for (int cell = cell(node, digit); cell < cell(node, digit + 1); cell++) {
        lefts[cell] |= below;
        digitSums[cell * (height + 1) + level + 1] = digitSum(cell, level) + digit;
      }
      below |= layOut(node * base + 1 + digit, level + 1, cell(node, digit), width / base);
      elders[node * (base + 1) + digit + 1] = below;
    }
    for (int cell = first; cell < first + width; cell++) {
      paths[cell] |= 1L << node;
    }
    return below | 1L << node;
  }
}
