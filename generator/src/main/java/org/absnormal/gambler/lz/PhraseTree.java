package org.absnormal.gambler.lz;

import java.util.Arrays;
import org.absnormal.work.Halt;
import org.absnormal.work.Seam;

/**
 * The Lempel-Ziv tree and its cursor.
 *
 * <p>A node is an index into one array, which counts the inner nodes at or below it; a leaf counts
 * 0. The upper levels are complete, and child a of v is v·b + 1 + a. A walk therefore knows its
 * addresses in advance, and its cache misses overlap. The few nodes below those levels lie in an
 * open hash table at the end of the array, siblings side by side, and leaves there take no room.
 *
 * <p>A bet asks for ranks far more often than the tree grows. So in a base that can bet, a count in
 * the complete levels includes those of the siblings before it.
 */
final class PhraseTree {
  static final int ROOT = 0;

  /** The complete levels take at most this many slots for each inner node of the tree. */
  private static final int SLOTS_PER_NODE = 4;

  private final int base;

  /** All ones if counts include the earlier siblings', and otherwise 0. */
  private final int running;

  private int[] inner;

  /** The nodes before this one have their children in the complete levels. */
  private int frontier = 1;

  /** The hash table starts here. */
  private int table;

  /** By table slot. A slot is free if its parent is the root, whose children are never here. */
  private int[] parents = new int[16];

  private char[] digits = new char[16];
  private int hashed;

  /** The nodes above the cursor, and the digits read at them. */
  private int[] path = new int[32];

  private char[] phrase = new char[32];
  private int depth;
  private int cursor;

  /** The leaves to the left of the first {@code rankedDepth} digits of the phrase. */
  private long rank;

  private int rankedDepth;

  PhraseTree(int base) {
    this.base = base;
    this.running = Schedule.entry(base) == Long.MAX_VALUE ? 0 : -1;
    this.table = 1 + base;
    this.inner = new int[table + parents.length];
    inner[ROOT] = 1;
  }

  long heap() {
    return 4L * inner.length + 6L * parents.length + 6L * path.length;
  }

  int cursor() {
    return cursor;
  }

  /** Returns the digits read since the last phrase was completed. */
  char[] phrase() {
    return Arrays.copyOf(phrase, depth);
  }

  /** Returns the inner nodes at or below a node that this digit leads to: 0 if it is a leaf. */
  int inner(int node, int digit) {
    return node == ROOT || node >= table
        ? inner[node]
        : inner[node] - (inner[node - 1] & running & (-digit >> 31));
  }

  /** Returns L of the cursor. */
  long cursorLeaves() {
    return 1 + (base - 1L) * inner(cursor, depth == 0 ? 0 : phrase[depth - 1]);
  }

  /** Returns a child of an inner node. A leaf in the table is the free slot that it would take. */
  int child(int node, int digit) {
    if (node < frontier) {
      return node * base + 1 + digit;
    }
    int slot = home(node) + digit;
    if (slot >= parents.length) {
      slot %= parents.length;
    }
    while (parents[slot] != ROOT && (parents[slot] != node || digits[slot] != digit)) {
      slot = next(slot);
    }
    return table + slot;
  }

  /** Returns the sum of L(va) for a under a bound up to b, at an inner node of a base that bets. */
  long leavesBefore(int node, int digit) {
    int sum =
        node < frontier ? inner[node * base + digit] & (-digit >> 31) : hashedBefore(node, digit);
    return digit + (base - 1L) * sum;
  }

  /** Returns the number of leaves to the left of the cursor. */
  long rank() {
    for (; rankedDepth < depth; rankedDepth++) {
      rank += leavesBefore(path[rankedDepth], phrase[rankedDepth]);
    }
    return rank;
  }

  /** Reads a digit, and returns whether it completed a phrase. */
  boolean read(int digit) {
    int child = child(cursor, digit);
    if (inner(child, digit) == 0) {
      grow(child, digit);
      return true;
    }
    if (depth == path.length) {
      path = Arrays.copyOf(path, 2 * depth);
      phrase = Arrays.copyOf(phrase, 2 * depth);
    }
    path[depth] = cursor;
    phrase[depth++] = (char) digit;
    cursor = child;
    return false;
  }

  private int hashedBefore(int node, int digit) {
    int sum = 0;
    for (int slot = home(node), unseen = inner(node, (node - 1) % base) - 1;
        unseen > 0;
        slot = next(slot)) {
      int count = parents[slot] == node ? inner[table + slot] : 0;
      unseen -= count;
      sum += digits[slot] < digit ? count : 0;
    }
    return sum;
  }

  private void grow(int leaf, int digit) {
    if (leaf >= table) {
      occupy(leaf, cursor, digit, 0);
    }
    addOne(leaf, digit);
    for (int i = 0; i < depth; i++) {
      addOne(i + 1 < depth ? path[i + 1] : cursor, phrase[i]);
    }
    inner[ROOT]++;
    cursor = ROOT;
    depth = 0;
    rankedDepth = 0;
    rank = 0;
    if (hashed > parents.length / 4 * 3) {
      Seam.cross(this::rebuild);
    }
  }

  private void addOne(int node, int digit) {
    if (node >= table || running == 0) {
      inner[node]++;
    } else {
      // A loop from the digit on would be mispredicted at every level.
      for (int a = 0, first = node - digit; a < base; a++) {
        inner[first + a] += (digit - 1 - a) >>> 31;
      }
    }
  }

  private void occupy(int node, int parent, int digit, int count) {
    inner[node] = count;
    if (node >= table) {
      parents[node - table] = parent;
      digits[node - table] = (char) digit;
      hashed++;
    }
  }

  /**
   * Completes more levels if the tree is large enough, and moves the table's nodes to new slots.
   */
  private void rebuild() {
    int oldTable = table;
    int[] oldInner = inner;
    int[] oldParents = parents;
    char[] oldDigits = digits;
    while ((long) table * base + 1 <= (long) SLOTS_PER_NODE * inner[ROOT]) {
      frontier = table;
      table = table * base + 1;
    }
    int staying = 0;
    for (int parent : oldParents) {
      staying += parent >= Math.min(frontier, oldTable) ? 1 : 0;
    }
    parents = new int[Math.max(2 * staying, inner[ROOT] / 16) + 16];
    digits = new char[parents.length];
    inner = new int[table + parents.length];
    System.arraycopy(oldInner, 0, inner, 0, oldTable);
    hashed = 0;

    // A moved node leaves its new index behind, negated, in place of its count.
    for (int start = 0; start < oldParents.length; start++) {
      if (start % (1 << 16) == 0) {
        Halt.check();
      }
      int waiting = 0;
      int node = oldTable + start;
      for (; node >= oldTable && oldInner[node] > 0; node = oldParents[node - oldTable]) {
        path[waiting++] = node;
      }
      int parent = node < oldTable ? node : -oldInner[node];
      while (waiting > 0) {
        node = path[--waiting];
        int moved = child(parent, oldDigits[node - oldTable]);
        occupy(moved, parent, oldDigits[node - oldTable], oldInner[node]);
        oldInner[node] = -moved;
        parent = moved;
      }
    }
    for (int first = oldTable; first < table; first += base) {
      for (int node = first + 1; node < first + base; node++) {
        inner[node] += inner[node - 1] & running;
      }
    }
  }

  private int home(int node) {
    return (int) ((Integer.toUnsignedLong(node * 0x9e3779b9) * parents.length) >>> 32);
  }

  private int next(int slot) {
    return slot + 1 == parents.length ? 0 : slot + 1;
  }
}
