package org.absnormal.gambler.lz;

/**
 * A complete subtree that has a bit of one word for each node. The root is node 0, and child a of p
 * is p·b + 1 + a. The nodes on the lowest level are its <i>cells</i>, numbered from the left. An
 * <i>edge</i> is a node with a digit up to b: the left side of that child, or for b the right side
 * of the last.
 */
final class BlockShape {
  /** So the cells are the bits of an int, and the nodes fit a long beside its sign. */
  private static final int MOST_CELLS = Integer.SIZE;

  final int height;
  final int cells;

  /** The node that is cell 0. */
  final int bottom;

  private final int base;
  private final int[] levels;

  /** By edge: the first cell after it, the nodes to its left, and the sum of the digits to it. */
  private final int[] firstCells;

  private final long[] lefts;
  private final int[] digitSums;

  /** By cell: the nodes from the root down to it. */
  private final long[] paths;

  /** By cell and level: the left edge of the node on that level above it. */
  private final int[] ancestors;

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
    this.firstCells = new int[edge(levels.length, 0)];
    this.lefts = new long[firstCells.length];
    this.digitSums = new int[firstCells.length];
    this.paths = new long[cells];
    this.ancestors = new int[cells * (height + 1)];
    layOut(0, 0, cells, 0, 0);
  }

  /** Returns the phrases from which on many a walk would go past the cells of so many blocks. */
  long capacity(int blocks) {
    // One more level takes b times the memory, so a large base puts it off for longer.
    return height > 1 ? (long) blocks * cells / 2 : 2L * blocks * cells / 3;
  }

  int level(int node) {
    return levels[node];
  }

  int edge(int node, int digit) {
    return node * (base + 1) + digit;
  }

  int cell(int edge) {
    return firstCells[edge];
  }

  long left(int edge) {
    return lefts[edge];
  }

  int digitSum(int edge) {
    return digitSums[edge];
  }

  long path(int cell) {
    return paths[cell];
  }

  /** The level must be 1 or more. */
  int ancestor(int cell, int level) {
    return ancestors[cell * (height + 1) + level];
  }

  /**
   * Fills the tables for a node over these cells, given the nodes to its left and the sum of its
   * digits. Returns the nodes to the left of the next.
   */
  private long layOut(int node, int first, int width, long left, int digitSum) {
    long passed = left;
    for (int digit = 0; digit <= base; digit++) {
      int edge = edge(node, digit);
      int cell = first + digit * (width / base);
      firstCells[edge] = cell;
      lefts[edge] = passed;
      digitSums[edge] = digitSum + digit;
      if (width > 1 && digit < base) {
        int child = node * base + 1 + digit;
        levels[child] = levels[node] + 1;
        for (int below = cell; below < cell + width / base; below++) {
          ancestors[below * (height + 1) + levels[child]] = edge;
        }
        passed = layOut(child, cell, width / base, passed, digitSum + digit);
      }
    }
    for (int cell = first; cell < first + width; cell++) {
      paths[cell] |= 1L << node;
    }
    return passed | 1L << node;
  }
}
