package org.absnormal.gambler.lz;

import java.util.Arrays;
import org.absnormal.work.Halt;
import org.absnormal.work.Seam;

/**
 * The Lempel-Ziv tree without its counts: only which phrases there are. That is enough to parse,
 * and takes a bit where {@link PhraseTree} takes an int, so far more of it stays in the cache.
 *
 * <p>Child a of node v has the <i>key</i> v·b + 1 + a. In the upper levels a node is its key, and
 * an index into a bitmap. The few deeper nodes are numbered on from there as they come, and a hash
 * table finds them by their keys.
 */
final class PhraseSet {
  private static final long ROOT = 0;

  /** The bitmap takes at most this many bits for each phrase. */
  private static final int SLOTS_PER_PHRASE = 64;

  private final int base;
  private long[] bitmap;

  /** The nodes in the bitmap, present or not. */
  private long slots;

  /** The keys of the deeper nodes, each after its parent's. */
  private long[] keys = new long[8];

  private int deep;

  /** An index into {@link #keys} plus 1, or 0 where it is free. At most half is used. */
  private int[] table = new int[16];

  private long phrases;
  private long cursor = ROOT;

  PhraseSet(int base) {
    this.base = base;
    this.slots = 1L + base;
    this.bitmap = new long[wordsFor(slots)];
    bitmap[0] = 1;
  }

  long heap() {
    return 8L * bitmap.length + 8L * keys.length + 4L * table.length;
  }

  boolean atRoot() {
    return cursor == ROOT;
  }

  /**
   * Reads digits until one completes a phrase, but none from {@code to} on. Returns the index after
   * the last that it read.
   */
  int read(char[] digits, int from, int to) {
    long node = cursor;
    int index = from;
    do {
      long key = node * base + 1 + digits[index++];
      node = key < slots ? key : find(key);
      if (key < slots ? (bitmap[(int) (key >>> 6)] >>> key & 1) == 0 : node == ROOT) {
        cursor = ROOT;
        add(key);
        return index;
      }
    } while (index < to);
    cursor = node;
    return index;
  }

  /** Returns about how many steps {@link #leavesAtCursor} takes. */
  long countingCost() {
    return deep + bitmap.length / (8L * base);
  }

  /** Returns L of the cursor, by counting the nodes at or below it. */
  long leavesAtCursor() {
    return 1 + (base - 1L) * (cursor == ROOT ? phrases + 1 : inner(cursor));
  }

  /** Returns the same tree with its counts, and its cursor at the same node. */
  PhraseTree count() {
    PhraseTree tree = new PhraseTree(base);
    Speller speller = new Speller(tree);
    // A phrase whose parent is there already is parsed as itself.
    for (int word = 0; word < bitmap.length; word++) {
      for (long bits = bitmap[word]; bits != 0; bits &= bits - 1) {
        speller.spell(64L * word + Long.numberOfTrailingZeros(bits));
      }
      Halt.check();
    }
    for (int i = 0; i < deep; i++) {
      speller.spell(slots + i);
      Halt.check();
    }
    speller.spell(cursor);
    return tree;
  }

  private long inner(long top) {
    // On each level of the bitmap, the nodes below the top are one range.
    long count = top < slots ? 0 : 1;
    long from = top;
    long to = top + 1;
    for (; from < slots; from = from * base + 1, to = to * base + 1) {
      count += present(from, to);
    }
    boolean[] below = new boolean[deep];
    for (int i = 0; i < deep; i++) {
      long key = keys[i];
      if (key <= slots * base) {
        below[i] = top < slots && key >= from && key < to;
      } else {
        long parent = (key - 1) / base;
        below[i] = parent == top || below[(int) (parent - slots)];
      }
      count += below[i] ? 1 : 0;
    }
    return count;
  }

  private long present(long from, long to) {
    int first = (int) (from >>> 6);
    int last = (int) ((to - 1) >>> 6);
    long count = 0;
    for (int word = first; word <= last; word++) {
      count += Long.bitCount(bitmap[word]);
    }
    long before = bitmap[first] & ~(-1L << from);
    long after = bitmap[last] & (-2L << (to - 1));
    return count - Long.bitCount(before) - Long.bitCount(after);
  }

  /** Returns the deeper node with this key, or the root if there is none. */
  private long find(long key) {
    for (int slot = home(key); table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      if (keys[table[slot] - 1] == key) {
        return slots + table[slot] - 1;
      }
    }
    return ROOT;
  }

  private void add(long key) {
    phrases++;
    put(key);
    if (deep == keys.length) {
      Seam.cross(this::makeRoom);
    }
  }

  private void put(long key) {
    if (key < slots) {
      bitmap[(int) (key >>> 6)] |= 1L << key;
      return;
    }
    int slot = home(key);
    while (table[slot] != 0) {
      slot = (slot + 1) & (table.length - 1);
    }
    keys[deep++] = key;
    table[slot] = deep;
  }

  /** Takes more levels into the bitmap if the tree is large enough, and places the rest anew. */
  private void makeRoom() {
    long oldSlots = slots;
    long[] moved = keys;
    while (slots * base + 1 <= SLOTS_PER_PHRASE * phrases) {
      slots = slots * base + 1;
    }
    if (slots > oldSlots) {
      bitmap = Arrays.copyOf(bitmap, wordsFor(slots));
    }
    // Each key gives way to its node's new number, which its children need.
    int staying = 0;
    long[] renamed = new long[moved.length];
    for (int i = 0; i < moved.length; i++) {
      long key = moved[i];
      if (key > oldSlots * base) {
        key = moved[(int) ((key - 1) / base - oldSlots)] * base + 1 + (key - 1) % base;
      }
      renamed[i] = key;
      moved[i] = key < slots ? key : slots + staying++;
    }
    keys = new long[2 * Integer.highestOneBit(Math.max(4, staying))];
    table = new int[2 * keys.length];
    deep = 0;
    for (int i = 0; i < renamed.length; i++) {
      put(renamed[i]);
      if (i % (1 << 16) == 0) {
        Halt.check();
      }
    }
  }

  private int home(long key) {
    return (int) ((key * 0x9e3779b97f4a7c15L) >>> Long.numberOfLeadingZeros(table.length - 1));
  }

  private static int wordsFor(long bits) {
    return Math.toIntExact((bits + 63) >>> 6);
  }

  /** Reads the digits that lead to a node into a tree. */
  private final class Speller {
    private final PhraseTree tree;
    private int[] digits = new int[32];

    Speller(PhraseTree tree) {
      this.tree = tree;
    }

    void spell(long node) {
      int depth = 0;
      for (long above = node; above != ROOT; depth++) {
        long key = above < slots ? above : keys[(int) (above - slots)];
        if (depth == digits.length) {
          digits = Arrays.copyOf(digits, 2 * depth);
        }
        above = (key - 1) / base;
        digits[depth] = (int) (key - 1 - above * base);
      }
      while (depth > 0) {
        tree.read(digits[--depth]);
      }
    }
  }
}
