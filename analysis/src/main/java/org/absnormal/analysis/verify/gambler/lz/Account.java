package org.absnormal.analysis.verify.gambler.lz;

import java.util.ArrayList;
import java.util.List;
import org.absnormal.analysis.verify.arithmetic.Cancellation;
import org.absnormal.analysis.verify.arithmetic.Logarithms;
import org.absnormal.analysis.verify.arithmetic.Ratio;
import org.absnormal.analysis.verify.gambler.lz.Capitals.Place;
import org.jspecify.annotations.Nullable;

/** One base's capital, entry and savings along the digits that it has read. */
final class Account {
  private final int base;
  private final int entry;
  private final Tree tree;
  private final Capitals capitals;
  private final Logarithms logarithms;
  private final Costs costs;
  private int length;
  private int taken;

  /** Null before the base has entered. */
  private @Nullable Goal goal;

  /** In the tree with so many leaves, goal(w) = |w| − cost − ⌈log C(w↾E)⌉ − 1. */
  private record Goal(Place atEntry, long ceilLogAtEntry, int leaves, long cost) {
    long at(int length) {
      return length - cost - ceilLogAtEntry - 1;
    }
  }

  Account(int base, int entry, int horizon) {
    this.base = base;
    this.entry = entry;
    logarithms = new Logarithms(base);
    costs = new Costs(base);
    tree = new Tree(base, horizon);
    capitals = new Capitals(base);
  }

  void read(byte[] digits) {
    for (int i = 0; i < digits.length; ) {
      // So many digits reach neither the entry nor a goal that could matter.
      long quiet = goal == null ? entry - length - 1 : taken - goal.at(length) - 1;
      if (quiet > 0) {
        int count = (int) Math.min(quiet, digits.length - i);
        tree.read(digits, i, i + count);
        length += count;
        i += count;
      } else {
        read(digits[i++]);
      }
    }
  }

  private void read(int digit) {
    int leaves = tree.leaves();
    tree.read(digit);
    length++;
    if (length == entry) {
      Place here = place();
      long ceilLog = logarithms.ceilLog(precision -> capitals.at(here, precision));
      goal = new Goal(here, ceilLog, leaves, costs.of(leaves));
    } else if (goal != null && goal.at(length) + 1 > taken) {
      // Unrounded, the cost grows with the tree, and its first two roundings add less than 2. So
      // the goal of an earlier tree is at most 1 too low, and only now can it matter.
      if (goal.leaves() != leaves) {
        goal = new Goal(goal.atEntry(), goal.ceilLogAtEntry(), leaves, costs.of(leaves));
      }
      taken = Math.toIntExact(Math.max(taken, goal.at(length)));
    }
  }

  Ratio stake(int precision) {
    if (goal == null) {
      return Ratio.ONE;
    }
    return capitals
        .at(place(), precision)
        .times(capitals.at(goal.atEntry(), precision).reciprocal(), precision)
        .times(Ratio.power(base, -taken, precision), precision);
  }

  /** Reads one or more digits for their terms of G, and takes them back. */
  Terms lookAhead(byte[] digits) {
    int takenBefore = taken;
    Goal goalBefore = goal;
    int[] nodes = new int[digits.length];
    List<Terms> terms = new ArrayList<>(digits.length);
    for (int i = 0; i < digits.length; i++) {
      Cancellation.check();
      nodes[i] = tree.cursor();
      terms.add(readTerm(digits[i]));
    }
    for (int i = digits.length - 1; i >= 0; i--) {
      tree.unread(nodes[i], digits[i]);
    }
    length -= digits.length;
    taken = takenBefore;
    goal = goalBefore;
    return Terms.join(terms);
  }

  private Terms readTerm(int digit) {
    if (length < entry) {
      // Even odds make the term 0 and leave the stake at 1.
      read(digit);
      return Terms.ofDigit(base, digit, digit, 1, base, 0);
    }
    long below = 0;
    for (int lower = 0; lower < digit; lower++) {
      below += tree.leavesAtChild(lower);
    }
    int own = tree.leavesAtChild(digit);
    int all = tree.leavesAtCursor();
    int takenBefore = taken;
    read(digit);
    return Terms.ofDigit(base, digit, below, own, all, taken - takenBefore);
  }

  private Place place() {
    return new Place(length, tree.phrases(), tree.leavesAtCursor());
  }
}
