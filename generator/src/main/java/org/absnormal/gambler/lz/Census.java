package org.absnormal.gambler.lz;

/**
 * How many inner nodes lie below each node of a {@link PhraseSet} that has any, in a hash table.
 */
final class Census {
  private final PhraseSet set;

  /** By slot, which is free if its count is 0. */
  private long[] nodes = new long[16];

  private int[] counts = new int[16];
  private int used;

  Census(PhraseSet set) {
    this.set = set;
    set.forEach(node -> countChildOf(set.parent(node)));
  }

  long heap() {
    return 12L * nodes.length;
  }

  int below(long node) {
    return counts[slot(node)];
  }

  void countChildOf(long parent) {
    for (long node = parent; node != PhraseSet.ROOT; node = set.parent(node)) {
      add(node, 1);
    }
  }

  private void add(long node, int count) {
    int slot = slot(node);
    used += counts[slot] == 0 ? 1 : 0;
    nodes[slot] = node;
    counts[slot] += count;
    if (used > nodes.length / 4 * 3) {
      makeRoom();
    }
  }

  private void makeRoom() {
    long[] oldNodes = nodes;
    int[] oldCounts = counts;
    nodes = new long[2 * oldNodes.length];
    counts = new int[nodes.length];
    used = 0;
    for (int slot = 0; slot < oldNodes.length; slot++) {
      if (oldCounts[slot] != 0) {
        add(oldNodes[slot], oldCounts[slot]);
      }
    }
  }

  private int slot(long node) {
    int slot = PhraseSet.home(node, nodes.length);
    while (counts[slot] != 0 && nodes[slot] != node) {
      slot = (slot + 1) & (nodes.length - 1);
    }
    return slot;
  }
}
