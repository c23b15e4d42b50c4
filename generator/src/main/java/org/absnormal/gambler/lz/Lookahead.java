package org.absnormal.gambler.lz;

import static java.lang.Math.multiplyExact;
import static org.absnormal.arithmetic.Natural.product;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.absnormal.work.Halt;
import org.absnormal.work.Seam;
import org.jspecify.annotations.Nullable;

/**
 * Follows one point t from the martingale's cursor to the horizon, and sums G(t) exactly. The
 * phrases that it completes on the way grow an overlay, and the tree itself stays as it is.
 */
final class Lookahead {
  /** With under 2^32 leaves, the terms of so many cells fit a long. */
  private static final long MOST_CELLS = 1L << 30;

  private final int base;
  private final PhraseTree tree;
  private final Account account;
  private final Node root;
  private Node cursor;
  private long length;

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
    this.root = new Node(null, tree.root(), 0, account.treeLeaves());
    this.cursor = root;
    for (char digit : tree.phrase()) {
      cursor = cursor.child(digit);
    }
  }

  /** Returns the terms of the digits after entry, of which there must be one or more. */
  Terms read(int[] digits) {
    List<Terms> stretches = new ArrayList<>();
    long divisor = 1;
    for (long start = length; length - start < digits.length; ) {
      Halt.check();
      divisor = multiplyExact(divisor, account.prepare(length, cursor::leaves));
      if (account.entered()) {
        stretches.add(readStretch(digits, (int) (length - start), divisor));
      } else {
        cursor = cursor.child(digits[(int) (length++ - start)]);
      }
      divisor = 1;
      if (cursor.leaves() == 1) {
        cursor.grow();
        divisor = account.completePhrase();
        cursor = root;
      }
    }
    return join(stretches);
  }

  /**
   * Reads digits for as long as the mass stays put. The term of a digit a at v is mass·(Σ_{c<a}
   * L(vc) + L(va)·f − L(v)·(a + f)/b), and such terms telescope.
   */
  private Terms readStretch(int[] digits, int from, long divisor) {
    long leaves = cursor.leaves();
    long rank = 0;
    long value = 0;
    long cells = 1;
    int index = from;
    do {
      int digit = digits[index++];
      Node child = cursor.child(digit);
      rank += cursor.leavesBefore(digit, child);
      cursor = child;
      value = value * base + digit;
      cells *= base;
      length++;
    } while (index < digits.length
        && cursor.leaves() > 1
        && length < account.calmUntil()
        && cells * base <= MOST_CELLS);
    long constant = multiplyExact(cells, rank) - multiplyExact(leaves, value);
    long slope = multiplyExact(cells, cursor.leaves()) - leaves;
    return terms(constant, slope, value, cells, divisor);
  }

  private static Terms terms(long constant, long slope, long value, long cells, long divisor) {
    return Seam.get(
        () -> new Terms(big(constant), big(slope), big(value), big(cells), big(divisor)));
  }

  /** Joining halves keeps a long straddle of a boundary nearly linear. */
  private static Terms join(List<Terms> terms) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    Halt.check();
    int middle = terms.size() / 2;
    Terms first = Seam.get(() -> join(terms.subList(0, middle)));
    Terms second = Seam.get(() -> join(terms.subList(middle, terms.size())));
    return first.then(second);
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }

  /** A node that this point has visited. */
  private final class Node {
    private final @Nullable Node parent;
    private final @Nullable Node[] children = new Node[base];

    /** Its number in the tree, which means something only if it is an inner node there. */
    private final long number;

    /** L in the tree: of its elder siblings together, and of itself. */
    private final long eldersInTree;

    private final long leavesInTree;
    private int innerAdded;

    Node(@Nullable Node parent, long number, long eldersInTree, long leavesInTree) {
      this.parent = parent;
      this.number = number;
      this.eldersInTree = eldersInTree;
      this.leavesInTree = leavesInTree;
    }

    Node child(int digit) {
      Node child = children[digit];
      if (child == null) {
        child = Seam.get(() -> leavesInTree > 1 ? find(digit) : new Node(this, -1, digit, 1));
        children[digit] = child;
      }
      return child;
    }

    long leaves() {
      return leavesInTree + (base - 1L) * innerAdded;
    }

    /** Returns the sum of L(va) for a under a digit. */
    long leavesBefore(int digit, Node child) {
      long leaves = child.eldersInTree;
      for (int a = 0; a < digit; a++) {
        Node elder = children[a];
        leaves += elder == null ? 0 : (base - 1L) * elder.innerAdded;
      }
      return leaves;
    }

    private Node find(int digit) {
      long edge = tree.edge(number, digit);
      long elders = edge - tree.edge(number, 0);
      long leaves = tree.edge(number, digit + 1) - edge;
      return new Node(this, leaves > 1 ? tree.child(number, digit) : -1, elders, leaves);
    }

    void grow() {
      for (Node node = this; node != null; node = node.parent) {
        node.innerAdded++;
      }
    }
  }
}
