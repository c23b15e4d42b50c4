package org.absnormal.gambler.lz;

import static org.absnormal.arithmetic.Natural.product;

import java.math.BigInteger;
import java.util.function.IntUnaryOperator;
import org.absnormal.work.Halt;
import org.absnormal.work.Seam;
import org.jspecify.annotations.Nullable;

/**
 * Follows one point t from the martingale's cursor to the horizon, and sums G(t) exactly. The
 * phrases that it completes on the way grow an overlay, and the tree itself stays as it is.
 */
final class Lookahead {
  private final int base;
  private final PhraseTree tree;
  private final Account account;
  private final Node root;
  private Node cursor;
  private long length;

  /** What the last digit's phrase divided the mass by. */
  private long divisor = 1;

  /**
   * Some consecutive terms of G. They spell {@code value} out of {@code cells}, and divide the mass
   * by {@code divisor}. If f is the fraction of t after them, their sum in units of the mass before
   * them is (constant + slope·f) / (cells·divisor).
   */
  record Terms(
      BigInteger constant,
      BigInteger slope,
      BigInteger value,
      BigInteger cells,
      BigInteger divisor) {
    Terms then(Terms next) {
      BigInteger own = product(constant, next.cells).add(product(slope, next.value));
      return new Terms(
          product(own, next.divisor).add(product(next.constant, cells)),
          product(slope, next.divisor).add(product(next.slope, cells)),
          product(value, next.cells).add(next.value),
          product(cells, next.cells),
          product(divisor, next.divisor));
    }
  }

  Lookahead(Martingale martingale) {
    this.base = martingale.base();
    this.tree = martingale.tree();
    this.account = new Account(martingale.account());
    this.length = martingale.length();
    this.root = new Node(null, PhraseTree.ROOT, tree.inner(PhraseTree.ROOT, 0));
    this.cursor = root;
    for (char digit : tree.phrase()) {
      cursor = cursor.child(digit);
    }
  }

  /** Reads digits in order. Joining halves keeps a long straddle of a boundary nearly linear. */
  Terms read(IntUnaryOperator digits, int from, int to) {
    if (to - from == 1) {
      return read(digits.applyAsInt(from));
    }
    int middle = (from + to) >>> 1;
    Terms first = Seam.get(() -> read(digits, from, middle));
    Terms second = Seam.get(() -> read(digits, middle, to));
    return Seam.get(() -> first.then(second));
  }

  /** The term is mass·(Σ_{a<digit} L(va) + L(v·digit)·f − L(v)·(digit + f)/b), from entry on. */
  private Terms read(int digit) {
    Halt.check();
    long leaves = cursor.leaves();
    long before = Math.multiplyExact(divisor, account.prepare(length++, () -> leaves));
    Node child = Seam.get(() -> cursor.child(digit));
    boolean counts = account.entered();
    long constant = counts ? base * cursor.leavesBefore(digit) - leaves * digit : 0;
    long slope = counts ? base * child.leaves() - leaves : 0;
    if (child.leaves() == 1) {
      child.grow();
      divisor = account.completePhrase();
      cursor = root;
    } else {
      divisor = 1;
      cursor = child;
    }
    return new Terms(big(constant), big(slope), big(digit), big(base), big(before));
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }

  /** A node that this point has visited. */
  private final class Node {
    private final @Nullable Node parent;
    private final @Nullable Node[] children = new Node[base];

    /** Its index in the tree, which means something only if it is an inner node there. */
    private final int index;

    private final int innerInTree;
    private int innerAdded;

    Node(@Nullable Node parent, int index, int innerInTree) {
      this.parent = parent;
      this.index = index;
      this.innerInTree = innerInTree;
    }

    Node child(int digit) {
      Node child = children[digit];
      if (child == null) {
        int inTree = innerInTree > 0 ? tree.child(index, digit) : -1;
        child = new Node(this, inTree, inTree < 0 ? 0 : tree.inner(inTree, digit));
        children[digit] = child;
      }
      return child;
    }

    long leaves() {
      return 1 + (base - 1L) * (innerInTree + innerAdded);
    }

    long leavesBefore(int digit) {
      long leaves = innerInTree > 0 ? tree.leavesBefore(index, digit) : digit;
      for (int a = 0; a < digit; a++) {
        Node child = children[a];
        leaves += child == null ? 0 : (base - 1L) * child.innerAdded;
      }
      return leaves;
    }

    void grow() {
      for (Node node = this; node != null; node = node.parent) {
        node.innerAdded++;
      }
    }
  }
}
