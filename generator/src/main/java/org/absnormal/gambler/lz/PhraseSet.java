package org.absnormal.gambler.lz;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.absnormal.work.Halt;
import org.absnormal.work.Seam;
import org.jspecify.annotations.Nullable;

/**
 * The Lempel-Ziv tree without its counts: only which phrases there are. That is enough to parse, in
 * any base, and it takes less time and memory than a {@link PhraseTree}.
 *
 * <p>Child a of node v has the <i>key</i> v·b + 1 + a. In the upper levels a node is its key, and
 * an index into a bitmap. The few deeper nodes are numbered on from there as they come, and a hash
 * table finds them by their keys.
 */
final class PhraseSet {
  static final long ROOT = 0;

  /** The bitmap takes at most this many bits for each phrase. */
  private static final int SLOTS_PER_PHRASE = 64;

  /** Steps of {@link #inner} that cost as much as taking one phrase into a census. */
  private static final int STEPS_PER_PHRASE = 64;

  /** Nodes from one look at whether a walk is still wanted to the next: whole words. */
  private static final int BATCH = 1 << 10;

  /** Words in a cache line. */
  private static final int LINE = 8;

  private final int base;
  private long[] bitmap;

  /** The nodes in the bitmap, present or not. */
  private long slots;

  private int levels = 1;

  /** The keys of the deeper nodes, each after its parent's. */
  private long[] keys = new long[8];

  private int deep;

  /** An index into {@link #keys} plus 1, or 0 where it is free. At most half is used. */
  private int[] table = new int[16];

  private long phrases;
  private long cursor = ROOT;

  /** It is taken once counting without it has cost as much, in these steps. */
  private @Nullable Census census;

  private long steps;

  /** Keeps the compiler from dropping loads. */
  @SuppressWarnings("unused")
  private long loaded;

  PhraseSet(int base) {
    this.base = base;
    this.slots = 1L + base;
    this.bitmap = new long[wordsFor(slots)];
    bitmap[0] = 1;
  }

  long heap() {
    return 8L * bitmap.length
        + 8L * keys.length
        + 4L * table.length
        + (census == null ? 0 : census.heap());
  }

  long phrases() {
    return phrases;
  }

  /** Returns the depth down to which a node is its key. */
  int levels() {
    return levels;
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
      if (key < slots ? !contains(key) : node == ROOT) {
        cursor = ROOT;
        add(key);
        return index;
      }
    } while (index < to);
    cursor = node;
    return index;
  }

  /**
   * Brings the upper levels into the cache before so many digits are read, a line for each. In
   * order, a line comes many times as fast as when a phrase waits for it.
   */
  void preload(int digits) {
    long sum = 0;
    int end = (int) Math.min(bitmap.length, (long) LINE * digits);
    for (int word = 0; word < end; word += LINE) {
      sum += bitmap[word];
    }
    loaded = sum;
  }

  /** Returns L of the cursor. */
  long leavesAtCursor() {
    if (cursor == ROOT) {
      return base + (base - 1L) * phrases;
    }
    if (census == null && steps > STEPS_PER_PHRASE * phrases) {
      census = new Census(this);
    }
    return 1 + (base - 1L) * (census == null ? inner(cursor) : 1 + census.below(cursor));
  }

  /** Takes the cursor back to the root, and returns the digits that led to it. */
  char[] rewind() {
    int depth = 0;
    for (long node = cursor; node != ROOT; node = parent(node)) {
      depth++;
    }
    char[] digits = new char[depth];
    for (; cursor != ROOT; cursor = parent(cursor)) {
      digits[--depth] = digit(cursor);
    }
    return digits;
  }

  /** Visits every inner node, each after its parent. */
  void forEach(LongConsumer visitor) {
    for (long from = 0; from < slots + deep; from += BATCH) {
      long start = from;
      Halt.check();
      Seam.cross(() -> forEach(start, Math.min(start + BATCH, slots + deep), visitor));
    }
  }

  private void forEach(long from, long to, LongConsumer visitor) {
    for (long node = from; node < to; node++) {
      long rest = node < slots ? bitmap[(int) (node >>> 6)] >>> node : 1;
      if (rest == 0) {
        node = Math.min(node | 63, slots - 1);
      } else {
        node += Long.numberOfTrailingZeros(rest);
        visitor.accept(node);
      }
    }
  }

  /** Returns whether a node in the upper levels is an inner one. */
  boolean contains(long key) {
    return (bitmap[(int) (key >>> 6)] >>> key & 1) != 0;
  }

  /** The root is its own parent. */
  long parent(long node) {
    return (key(node) - 1) / base;
  }

  /** Returns the last digit that leads to a node. */
  char digit(long node) {
    return (char) ((key(node) - 1) % base);
  }

  private long key(long node) {
    return node < slots ? node : keys[(int) (node - slots)];
  }

  /** Counts the inner nodes at or below one. */
  private long inner(long top) {
    steps += deep + bitmap.length / (8L * base);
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
    for (int slot = home(key, table.length);
        table[slot] != 0;
        slot = (slot + 1) & (table.length - 1)) {
      if (keys[table[slot] - 1] == key) {
        return slots + table[slot] - 1;
      }
    }
    return ROOT;
  }

  /** Makes an inner node of a leaf. */
  void add(long key) {
    phrases++;
    put(key);
    if (census != null) {
      census.countChildOf((key - 1) / base);
    }
    if (deep == keys.length) {
      Seam.cross(this::makeRoom);
    }
  }

  private void put(long key) {
    if (key < slots) {
      bitmap[(int) (key >>> 6)] |= 1L << key;
      return;
    }
    int slot = home(key, table.length);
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
      levels++;
    }
    if (slots > oldSlots) {
      bitmap = Arrays.copyOf(bitmap, wordsFor(slots));
      // The deeper nodes get new numbers.
      census = null;
      steps = 0;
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

  /** Hashes a key into a table whose length is a power of 2. */
  static int home(long key, int length) {
    return (int) ((key * 0x9e3779b97f4a7c15L) >>> Long.numberOfLeadingZeros(length - 1));
  }

  private static int wordsFor(long bits) {
    return Math.toIntExact((bits + 63) >>> 6);
  }
}
