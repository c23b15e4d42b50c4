package org.absnormal.analysis.verify.gambler.lz;

/**
 * The Lempel-Ziv tree and its cursor, with a way back.
 *
 * <p>A node knows only how many inner nodes are at or below it, 0 if it is a leaf; each of those
 * adds b − 1 leaves. Every phrase adds one below each node that it passes, so it is counted as the
 * cursor leaves the node. The phrase never looks at that node again, and no path needs keeping.
 */
final class Tree {
  private static final int ROOT = 0;

  private final int base;
  private final Nodes nodes;
  private int phrases;
  private int cursor = ROOT;

  /** The horizon is about how many digits will be read. */
  Tree(int base, int horizon) {
    this.base = base;
    nodes = new Nodes(base, horizon);
    nodes.add(ROOT, 1);
  }

  /** Returns the number of completed phrases. */
  int phrases() {
    return phrases;
  }

  /** Returns D(wa): the leaves of the tree in which the next digit is read. */
  int leaves() {
    return leavesUnder(phrases + 1);
  }

  int cursor() {
    return cursor;
  }

  /** Returns L(v), for the node v at the cursor. */
  int leavesAtCursor() {
    return leavesUnder(nodes.count(cursor));
  }

  /** Returns L(va), for the node v at the cursor. */
  int leavesAtChild(int digit) {
    return leavesUnder(nodes.countOfChild(cursor, digit));
  }

  void read(int digit) {
    cursor = step(cursor, digit);
  }

  /** Reads the digits from one index up to another. */
  void read(byte[] digits, int from, int to) {
    int node = cursor;
    for (int i = from; i < to; i++) {
      node = step(node, digits[i]);
    }
    cursor = node;
  }

  private int step(int node, int digit) {
    nodes.add(node, 1);
    int child = nodes.child(node, digit);
    if (nodes.count(child) > 0) {
      return child;
    }
    nodes.add(child, 1);
    phrases++;
    return ROOT;
  }

  /** Takes back the last digit, which was read with the cursor at {@code node}. */
  void unread(int node, int digit) {
    if (cursor == ROOT) {
      nodes.add(nodes.child(node, digit), -1);
      phrases--;
    }
    nodes.add(node, -1);
    cursor = node;
  }

  private int leavesUnder(int innerNodes) {
    return Math.addExact(1, Math.multiplyExact(innerNodes, base - 1));
  }
}
