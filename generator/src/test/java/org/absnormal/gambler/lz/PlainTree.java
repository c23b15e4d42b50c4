package org.absnormal.gambler.lz;

import java.util.HashMap;
import java.util.Map;

/** The Lempel-Ziv tree as a map from each inner node's digits to its number of leaves. */
final class PlainTree {
  private final int base;
  private final Map<String, Long> inner = new HashMap<>();
  private String phrase = "";

  PlainTree(int base) {
    this.base = base;
    inner.put("", (long) base);
  }

  String phrase() {
    return phrase;
  }

  long leaves(String node) {
    return inner.getOrDefault(node, 1L);
  }

  long leavesBefore(String node, int digit) {
    long leaves = 0;
    for (char a = 0; a < digit; a++) {
      leaves += leaves(node + a);
    }
    return leaves;
  }

  /** Returns the number of leaves to the left of a node. */
  long rank(String node) {
    long rank = 0;
    for (int depth = 0; depth < node.length(); depth++) {
      rank += leavesBefore(node.substring(0, depth), node.charAt(depth));
    }
    return rank;
  }

  /** Returns the most by which a share of the leaves differs from a point, over all leaves. */
  double discrepancy() {
    return discrepancy("", 0, 0, 1);
  }

  private double discrepancy(String node, long rank, double from, double width) {
    if (leaves(node) == 1) {
      double all = leaves("");
      return Math.max((rank + 1) / all - from, from + width - rank / all);
    }
    double largest = 0;
    long left = rank;
    for (char a = 0; a < base; left += leaves(node + a++)) {
      largest =
          Math.max(largest, discrepancy(node + a, left, from + a * width / base, width / base));
    }
    return largest;
  }

  /** Reads a digit, and returns whether it completed a phrase. */
  boolean read(int digit) {
    phrase += (char) digit;
    if (inner.containsKey(phrase)) {
      return false;
    }
    for (int length = 0; length <= phrase.length(); length++) {
      String above = phrase.substring(0, length);
      inner.put(above, leaves(above) + base - 1);
    }
    phrase = "";
    return true;
  }
}
