package org.absnormal.analysis.verify.gambler.lz;

import java.util.Arrays;
import org.absnormal.analysis.verify.arithmetic.Cancellation;

/**
 * Numbers the nodes of the endless b-ary tree, from 0 for the root, and keeps a count for each.
 *
 * <p>The upper nodes are numbered level by level, so the digits alone give a path's addresses, and
 * the processor waits for memory once in a phrase, not once in a digit. The few deeper nodes are
 * numbered as they are met, and are found by hashing.
 */
final class Nodes {
  private static final int NODE_BITS = 29;
  private static final int DIGIT_BITS = 5;

  /**
   * The upper nodes number one for so many bits of input. A phrase takes about log₂ of as many
   * bits, so on long input there are several upper nodes for each phrase.
   */
  private static final int BITS_PER_UPPER_NODE = 5;

  private final int base;

  /** The children of the nodes before this one are upper nodes. */
  private final int upperParents;

  private int[] counts;
  private int numbered;

  /** Each deeper node as its parent, its digit and its number, or 0. At most half are taken. */
  private long[] edges = new long[16];

  Nodes(int base, int horizon) {
    this.base = base;
    long bits = (long) horizon * (Integer.SIZE - Integer.numberOfLeadingZeros(base - 1));
    upperParents = Math.toIntExact(bits / BITS_PER_UPPER_NODE / base);
    numbered = upperNodes();
    counts = new int[numbered + numbered / 8];
  }

  int count(int node) {
    return counts[node];
  }

  void add(int node, int change) {
    counts[node] += change;
  }

  int child(int node, int digit) {
    return node < upperParents ? node * base + 1 + digit : deepChild(node, digit);
  }

  /** Unlike {@link #child}, this numbers no node. */
  int countOfChild(int node, int digit) {
    if (node < upperParents) {
      return counts[child(node, digit)];
    }
    long edge = edges[find(key(node, digit))];
    return edge == 0 ? 0 : counts[childOf(edge)];
  }

  private int deepChild(int node, int digit) {
    long key = key(node, digit);
    int slot = find(key);
    if (edges[slot] != 0) {
      return childOf(edges[slot]);
    }
    edges[slot] = (key << NODE_BITS) | numbered;
    numbered++;
    if (numbered > counts.length || numbered - upperNodes() > edges.length / 2) {
      grow();
    }
    return numbered - 1;
  }

  private int find(long key) {
    int mask = edges.length - 1;
    int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> Long.numberOfLeadingZeros(mask));
    while (edges[slot] != 0 && edges[slot] >>> NODE_BITS != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    if (numbered > counts.length) {
      counts = Arrays.copyOf(counts, numbered + numbered / 4);
    }
    if (counts.length >= 1 << NODE_BITS) {
      throw new IllegalStateException("the tree of base " + base + " has too many nodes");
    }
    if (numbered - upperNodes() > edges.length / 2) {
      long[] known = edges;
      edges = new long[2 * known.length];
      for (long edge : known) {
        if (edge != 0) {
          Cancellation.check();
          edges[find(edge >>> NODE_BITS)] = edge;
        }
      }
    }
  }

  private int upperNodes() {
    return upperParents * base + 1;
  }

  private static long key(int node, int digit) {
    return (long) node << DIGIT_BITS | digit;
  }

  private static int childOf(long edge) {
    return (int) edge & ((1 << NODE_BITS) - 1);
  }
}
