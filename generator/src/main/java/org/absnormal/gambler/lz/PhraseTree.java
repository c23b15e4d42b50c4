package org.absnormal.gambler.lz;

import java.util.Arrays;
import org.absnormal.work.Seam;

/**
 * The Lempel-Ziv tree of a base that bets, with its counts of leaves and its cursor. It is made
 * from a {@link PhraseSet}, which is behind from then until {@link #handBack}.
 *
 * <p>From each node on the lowest of its {@link UpperLevels} hangs one of its {@link Blocks}. So a
 * point's first digits give every address at once, and the cache misses overlap. A node is its
 * place in the blocks, or else the complement of its first top and its height above that.
 */
final class PhraseTree {
  private static final int HEIGHT_BITS = 5;

  /** Up to this base, finding all the cursor's edges at once saves finding some of them twice. */
  private static final int FEW_CHILDREN = 4;

  private final int base;
  private final PhraseSet set;
  private final NewPhrases news;
  private final UpperLevels upper;
  private final Blocks blocks;
  private final Discrepancy discrepancy;
  private final Preloader preloader;
  private final long capacity;
  private final Runnable grow = this::grow;
  private final Runnable preload = this::preload;

  /** The depth of a node over a {@link Preloader#RANGE}, if no point runs ahead of the cursor. */
  private final int preloadDepth;

  /** The digits that lead to the cursor. */
  private char[] phrase = new char[32];

  /** The cursor's edges, if it has few children. */
  private final long[] edges = new long[FEW_CHILDREN + 1];

  private int depth;
  private long cursor;
  private long cursorLeaves;

  /** The cursor's top, or the first in its range. */
  private int top;

  /** The leaves to the left of the cursor's block, or 0 if it is in none. */
  private long blockRank;

  PhraseTree(int base, PhraseSet set) {
    BlockShape shape = new BlockShape(base);
    int levels = 1;
    int tops = base;
    for (; levels < set.levels() && shape.capacity(tops) < set.phrases(); levels++) {
      tops *= base;
    }
    this.base = base;
    this.set = set;
    this.preloadDepth = base == 2 ? levels - 4 : base == 4 ? levels - 2 : 0;
    this.news = new NewPhrases(base, set);
    this.blocks = new Blocks(base, shape, tops);
    // Making a tree must be paid for by the phrases that it then reads.
    this.capacity = Math.max(shape.capacity(tops), set.phrases() + set.phrases() / 4);
    long firstTop = (tops - 1L) / (base - 1);
    long firstBelow = firstTop + tops;
    set.forEach(node -> plant(node, firstTop, firstBelow));
    this.upper = new UpperLevels(base, levels, set, blocks::leaves);
    this.discrepancy = new Discrepancy(base, upper);
    this.preloader = new Preloader(base, upper, blocks);
    rewind();
    for (char digit : set.rewind()) {
      read(digit);
    }
  }

  /** Returns whether a tree made anew would be faster. */
  boolean isOutgrown() {
    return set.phrases() > capacity;
  }

  /** Brings the set up to date, at the end of a phrase. */
  void handBack() {
    news.flush();
  }

  Discrepancy discrepancy() {
    return discrepancy;
  }

  long root() {
    return upperNode(0, upper.height);
  }

  long cursor() {
    return cursor;
  }

  boolean atRoot() {
    return depth == 0;
  }

  /** Returns L of the cursor. */
  long cursorLeaves() {
    return cursorLeaves;
  }

  /** Returns the digits read since the last phrase was completed. */
  char[] phrase() {
    return Arrays.copyOf(phrase, depth);
  }

  /**
   * Returns the leaves to the left of an inner node's child, for a digit up to b. In a block they
   * are counted from its root, so only the differences between siblings are the tree's own.
   */
  long edge(long node, int digit) {
    return node < 0
        ? upper.leavesBefore(upper.child(first(node), above(node), digit))
        : blocks.edge(node, digit);
  }

  /** Returns an {@link #edge} of the cursor. */
  long cursorEdge(int digit) {
    return base <= FEW_CHILDREN ? edges[digit] : edge(cursor, digit);
  }

  /** Returns a child that is an inner node. */
  long child(long node, int digit) {
    if (node >= 0) {
      return blocks.child(node, digit);
    }
    int first = upper.child(first(node), above(node), digit);
    return above(node) > 1 ? upperNode(first, above(node) - 1) : Blocks.root(first);
  }

  /**
   * Takes the digits that lead to a leaf, from the cursor or else from the root, and returns the
   * number of leaves to the left of that one.
   */
  long rank(Tail tail, boolean fromCursor) {
    long node = fromCursor ? cursor : root();
    long left = blockRank;
    if (node < 0) {
      int reached = first(node) + tail.peek(above(node));
      preloader.reach(reached, tail.halves(), tail.span(above(node)), fromCursor);
      if (!blocks.isInner(reached)) {
        int above = upper.leafAbove(reached);
        tail.skip(above(node) - above);
        return upper.leavesBefore(upper.ancestor(reached, above));
      }
      left = upper.leavesBefore(reached);
      tail.skip(above(node));
      node = Blocks.root(reached);
    }
    return left + blocks.rank(node, tail);
  }

  void read(char digit) {
    if (depth == phrase.length) {
      phrase = Arrays.copyOf(phrase, 2 * depth);
    }
    phrase[depth++] = digit;
    top = cursor < 0 ? upper.child(top, above(cursor), digit) : top;
    long edge = cursorEdge(digit);
    cursorLeaves = cursorEdge(digit + 1) - edge;
    if (cursorLeaves == 1) {
      Seam.cross(grow);
      return;
    }
    cursor = child(cursor, digit);
    long passed = Blocks.isRoot(cursor) ? edge : 0;
    blockRank += passed;
    if (depth == preloadDepth) {
      Seam.call(preload);
    }
    findEdges(edge - passed);
  }

  /** The outer edges of a node are two of its parent's. */
  private void findEdges(long first) {
    if (base <= FEW_CHILDREN) {
      edges[0] = first;
      for (int digit = 1; digit < base; digit++) {
        edges[digit] = edge(cursor, digit);
      }
      edges[base] = first + cursorLeaves;
    }
  }

  private void preload() {
    preloader.range(top);
  }

  private void grow() {
    news.add(phrase, depth);
    upper.grow(top, upper.height - depth);
    if (depth >= upper.height) {
      blocks.grow(top, phrase, upper.height, depth);
    }
    rewind();
  }

  private void rewind() {
    depth = 0;
    cursor = root();
    cursorLeaves = upper.leavesBefore(upper.tops);
    top = 0;
    blockRank = 0;
    findEdges(0);
  }

  /** No height is 31, so the result is never taken for a block's root. */
  private static long upperNode(int first, int above) {
    return ~((long) first << HEIGHT_BITS | above);
  }

  private static int first(long upperNode) {
    return (int) (~upperNode >> HEIGHT_BITS);
  }

  private static int above(long upperNode) {
    return (int) ~upperNode & ((1 << HEIGHT_BITS) - 1);
  }

  /** Puts a node of the set into its block, if it belongs in one, by spelling it backward. */
  private void plant(long node, long firstTop, long firstBelow) {
    int from = phrase.length;
    long key = node;
    for (; key >= firstBelow; key = set.parent(key)) {
      if (from == 0) {
        from = phrase.length;
        phrase = Arrays.copyOf(phrase, 2 * from);
        System.arraycopy(phrase, 0, phrase, from, from);
      }
      phrase[--from] = set.digit(key);
    }
    if (key >= firstTop) {
      blocks.grow((int) (key - firstTop), phrase, from, phrase.length);
    }
  }
}
