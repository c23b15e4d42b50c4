package org.absnormal.gambler.lz;

import java.util.Arrays;
import org.absnormal.work.Seam;

/**
 * The Lempel-Ziv tree of a base that bets, with its counts of leaves and its cursor. It is made
 * from a {@link PhraseSet}, which is behind from then until {@link #handBack}.
 *
 * <p>From each node on the lowest of its {@link UpperLevels} hangs one of its {@link Blocks}. So a
 * point's first digits give nearly every address at once, and the cache misses overlap. A node is
 * its key if that is under the frontier, and otherwise the frontier plus its place in the blocks.
 */
final class PhraseTree {
  static final long ROOT = 0;

  /** So many sums fill a cache line. */
  private static final int PRELOADED = 16;

  private final int base;
  private final PhraseSet set;
  private final NewPhrases news;
  private final UpperLevels upper;
  private final int frontier;
  private final Blocks blocks;
  private final long capacity;
  private final Runnable grow = this::grow;
  private final Runnable preload = this::preload;

  /** The levels in which a node has {@link #PRELOADED} descendants, or 0 if there are none. */
  private final int stride;

  /** Keeps the compiler from dropping loads. */
  @SuppressWarnings("unused")
  private int loaded;

  /** The digits that lead to the cursor. */
  private char[] phrase = new char[32];

  private int depth;
  private long cursor;
  private long cursorLeaves;

  /** The leaves to the left of the cursor. */
  private long rank;

  /** The same for the root of its block, or for itself if it is in none. */
  private long rootRank;

  PhraseTree(int base, PhraseSet set) {
    BlockShape shape = new BlockShape(base);
    int levels = 0;
    int tops = 1;
    for (; levels < set.levels() && shape.capacity(tops) < set.phrases(); levels++) {
      tops *= base;
    }
    this.base = base;
    this.set = set;
    this.stride = base == 2 ? 4 : base == 4 ? 2 : 0;
    this.news = new NewPhrases(base, set);
    this.upper = new UpperLevels(base, levels);
    this.frontier = upper.frontier;
    this.blocks = new Blocks(base, shape, tops);
    // Making a tree must be paid for by the phrases that it then reads.
    this.capacity = Math.max(shape.capacity(tops), set.phrases() + set.phrases() / 4);
    set.forEach(this::plant);
    upper.sum(set, blocks::leaves);
    rewind();
    char[] begun = set.rewind();
    read(begun, 0, begun.length);
  }

  /** Returns whether a tree made anew would be faster. */
  boolean isOutgrown() {
    return set.phrases() > capacity;
  }

  /** Brings the set up to date, at the end of a phrase. */
  void handBack() {
    news.flush();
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

  /** Returns the sum of L(va) for a under a bound up to b, at an inner node. */
  long leavesBefore(long node, int digit) {
    return node < frontier
        ? upper.leavesBefore((int) node, digit)
        : blocks.leavesBefore(node - frontier, digit);
  }

  /** Returns a child that is an inner node. */
  long child(long node, int digit) {
    if (node >= frontier) {
      return frontier + blocks.child(node - frontier, digit);
    }
    int key = (int) node * base + 1 + digit;
    return key < frontier ? key : frontier + Blocks.root(key - frontier);
  }

  /**
   * Takes the digits that lead to a leaf, from the cursor or else from the root, and returns the
   * number of leaves to the left of that one.
   */
  long rank(Tail tail, boolean fromCursor) {
    long node = fromCursor ? cursor : ROOT;
    long left = fromCursor ? rootRank : 0;
    long place = node - frontier;
    if (place < 0) {
      int count = fromCursor ? upper.depth - depth : upper.depth;
      int key = upper.descendant((int) node, count, tail.peek(count));
      boolean reachesBlock = blocks.isInner(key - frontier);
      left += upper.leavesLeftOf(key, (int) node);
      tail.take(reachesBlock ? count : count - upper.levelsUnderLeaf(key));
      if (!reachesBlock) {
        return left;
      }
      place = Blocks.root(key - frontier);
    }
    return left + blocks.rank(place, tail);
  }

  /** Reads as {@link PhraseSet#read} does. */
  int read(char[] digits, int from, int to) {
    for (int index = from; index < to; ) {
      char digit = digits[index++];
      if (depth == phrase.length) {
        phrase = Arrays.copyOf(phrase, 2 * depth);
      }
      phrase[depth++] = digit;
      long before = leavesBefore(cursor, digit);
      cursorLeaves = leavesBefore(cursor, digit + 1) - before;
      if (cursorLeaves == 1) {
        Seam.cross(grow);
        return index;
      }
      cursor = child(cursor, digit);
      rank += before;
      rootRank = cursor < frontier || Blocks.isRoot(cursor - frontier) ? rank : rootRank;
      if (stride > 0 && (depth + stride == upper.depth || depth + 2 * stride == upper.depth)) {
        Seam.cross(preload);
      }
    }
    return to;
  }

  /** No point runs ahead of the cursor in base 2 or 4, which would miss on each level in turn. */
  private void preload() {
    loaded = upper.preload((int) cursor, stride);
    if (depth + stride == upper.depth) {
      int first = upper.descendant((int) cursor, stride, 0) - frontier;
      for (int block = first; block < first + PRELOADED; block += 3) {
        loaded += blocks.isInner(block) ? 1 : 0;
      }
    }
  }

  private void grow() {
    news.add(phrase, depth);
    int key = upper.grow(phrase, depth);
    if (key >= frontier) {
      blocks.grow(key - frontier, phrase, upper.depth, depth);
    }
    rewind();
  }

  private void rewind() {
    depth = 0;
    cursor = ROOT;
    cursorLeaves = leavesBefore(ROOT, base);
    rank = 0;
    rootRank = 0;
  }

  /** Puts a node of the set into its block, if it belongs in one, by spelling it backward. */
  private void plant(long node) {
    int from = phrase.length;
    long top = node;
    for (; top >= upper.size(); top = set.parent(top)) {
      if (from == 0) {
        from = phrase.length;
        phrase = Arrays.copyOf(phrase, 2 * from);
        System.arraycopy(phrase, 0, phrase, from, from);
      }
      phrase[--from] = set.digit(top);
    }
    if (top >= frontier) {
      blocks.grow((int) top - frontier, phrase, from, phrase.length);
    }
  }
}
