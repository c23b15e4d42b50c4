package org.absnormal.reference;

import static org.absnormal.reference.Logarithms.ceilLog;
import static org.absnormal.reference.Logarithms.power;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.absnormal.Digits;
import org.apache.commons.numbers.fraction.BigFraction;

/** A string w of base-b digits, with all that sections 1 and 2 of docs/number.md say of it. */
public final class Word {
  private final int base;
  private final int length;

  /** This word less its last digit; null for the empty word. */
  private final Word parent;

  private final Word[] extensions;

  /** The tree in which the next digit is read, and the path from its root to the cursor. */
  private final Node root;

  private final List<Integer> cursor;
  private final int phrases;
  private final BigFraction capital;

  /** The first E digits; null until there are so many. */
  private final Word atEntry;

  private final int taken;

  private Word(int base) {
    this.base = base;
    length = 0;
    parent = null;
    extensions = new Word[base];
    root = Node.LEAF.grow(List.of(), base);
    cursor = List.of();
    phrases = 0;
    capital = BigFraction.ONE;
    atEntry = null;
    taken = 0;
  }

  private Word(Word w, int a) {
    base = w.base;
    length = w.length + 1;
    parent = w;
    extensions = new Word[base];

    List<Integer> path = new ArrayList<>(w.cursor);
    path.add(a);
    boolean phraseComplete = w.root.at(path).children.isEmpty();
    root = phraseComplete ? w.root.grow(path, base) : w.root;
    cursor = phraseComplete ? List.of() : path;
    phrases = w.phrases + (phraseComplete ? 1 : 0);

    capital = w.capital.multiply(w.odds(a).multiply(base));
    atEntry = length == entry(base) ? this : w.atEntry;
    taken = length <= entry(base) ? 0 : Math.max(w.taken, goal());
  }

  /** Returns λ. */
  public static Word empty(int base) {
    return new Word(base);
  }

  /** Returns the word with these digits. */
  public static Word of(Digits digits) {
    Word w = empty(digits.base());
    for (int a : digits) {
      w = w.append(a);
    }
    return w;
  }

  /** Returns the word written in 0 to 9 and a to z. */
  public static Word of(int base, String digits) {
    return of(Digits.parse(base, digits));
  }

  /** Returns E = 2^b, or more than any length where that does not fit. */
  public static int entry(int base) {
    return base < Integer.SIZE - 1 ? 1 << base : Integer.MAX_VALUE;
  }

  /** Returns wa. */
  public Word append(int a) {
    if (extensions[a] == null) {
      extensions[a] = new Word(this, a);
    }
    return extensions[a];
  }

  public int base() {
    return base;
  }

  public int length() {
    return length;
  }

  /** Returns the number of completed phrases. */
  public int phrases() {
    return phrases;
  }

  /** Returns p(a) = L(va) / L(v), for the digit that follows this word. */
  public BigFraction odds(int a) {
    Node v = root.at(cursor);
    return BigFraction.of(v.children.get(a).leaves, v.leaves);
  }

  /** Returns D(w), the leaves of the tree in which the last digit was read. */
  public int leaves() {
    return parent.root.leaves;
  }

  /** Returns C(w). */
  public BigFraction capital() {
    return capital;
  }

  /** Returns C⁺(w), for |w| ≥ E. */
  public BigFraction capitalSinceEntry() {
    return capital.divide(atEntry.capital);
  }

  /** Returns goal(w), for |w| > E. */
  public int goal() {
    int d = leaves();
    return length
        - Logarithms.ceilOfLogTimes(base, d)
        + Logarithms.floorOfLogEulerTimes(base, d)
        - ceilLog(base, BigFraction.of(d))
        - (base == 2 ? 2 : 1)
        - ceilLog(base, atEntry.capital)
        - 1;
  }

  /** Returns taken(w). */
  public int taken() {
    return taken;
  }

  /** Returns stake(w). */
  public BigFraction stake() {
    return length <= entry(base)
        ? BigFraction.ONE
        : capitalSinceEntry().multiply(power(base, -taken));
  }

  /** Returns M(w). */
  public BigFraction martingale() {
    BigFraction sum = BigFraction.of(base);
    for (Word wa = this; wa.length > entry(base); wa = wa.parent) {
      BigFraction gain = wa.capitalSinceEntry().subtract(wa.parent.capitalSinceEntry());
      sum = sum.add(power(base, -wa.taken).multiply(gain));
    }
    return sum;
  }

  /** An immutable tree, so that every word keeps its own. */
  private record Node(int leaves, List<Node> children) {
    static final Node LEAF = new Node(1, List.of());

    Node at(List<Integer> path) {
      Node v = this;
      for (int a : path) {
        v = v.children.get(a);
      }
      return v;
    }

    /** Gives b leaves as children to the leaf at the end of the path. */
    Node grow(List<Integer> path, int base) {
      if (path.isEmpty()) {
        return new Node(base, Collections.nCopies(base, LEAF));
      }
      List<Node> grown = new ArrayList<>(children);
      grown.set(path.get(0), children.get(path.get(0)).grow(path.subList(1, path.size()), base));
      return new Node(grown.stream().mapToInt(Node::leaves).sum(), grown);
    }
  }
}
