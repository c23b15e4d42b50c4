package org.absnormal.cli.verify;

import java.util.Arrays;

/**
 * The Lempel-Ziv tree and its cursor, with a way back.
 *
 * <p>An inner node is b + 1 ints: its children, 0 for a leaf, and then L. Every phrase adds b − 1
 * leaves below each node that it passes, so they are added as the cursor leaves the node. The
 * phrase never looks at that node again, and no path needs keeping.
 */
final class Tree {
  private static final int ROOT = 0;
  private static final int LEAF = 0;

  /** Pages let a tree of hundreds of megabytes grow without being copied. */
  private static final int PAGE_BITS = 10;

  private final int base;
  private int[][] pages = new int[1][];
  private int phrases;
  private int cursor = ROOT;

  Tree(int base) {
    this.base = base;
    create(ROOT);
  }

  /** Returns the number of completed phrases. */
  int phrases() {
    return phrases;
  }

  /** Returns D(wa): the leaves of the tree in which the next digit is read. */
  int leaves() {
    return base + phrases * (base - 1);
  }

  int cursor() {
    return cursor;
  }

  /** Returns L(v), for the node v at the cursor. */
  int leavesAtCursor() {
    return page(cursor)[start(cursor) + base];
  }

  /** Returns L(va), for the node v at the cursor. */
  int leavesAtChild(int digit) {
    int child = page(cursor)[start(cursor) + digit];
    return child == LEAF ? 1 : page(child)[start(child) + base];
  }

  void read(int digit) {
    int[] page = page(cursor);
    int start = start(cursor);
    page[start + base] = Math.addExact(page[start + base], base - 1);
    if (page[start + digit] == LEAF) {
      page[start + digit] = ++phrases;
      create(phrases);
      cursor = ROOT;
    } else {
      cursor = page[start + digit];
    }
  }

  /** Takes back the last digit, which was read with the cursor at {@code node}. */
  void unread(int node, int digit) {
    if (cursor == ROOT) {
      page(node)[start(node) + digit] = LEAF;
      phrases--;
    }
    page(node)[start(node) + base] -= base - 1;
    cursor = node;
  }

  private void create(int node) {
    int index = node >> PAGE_BITS;
    if (index == pages.length) {
      pages = Arrays.copyOf(pages, 2 * index);
    }
    if (pages[index] == null) {
      pages[index] = new int[(base + 1) << PAGE_BITS];
    }
    page(node)[start(node) + base] = base;
  }

  private int[] page(int node) {
    return pages[node >> PAGE_BITS];
  }

  private int start(int node) {
    return (node & ((1 << PAGE_BITS) - 1)) * (base + 1);
  }
}
