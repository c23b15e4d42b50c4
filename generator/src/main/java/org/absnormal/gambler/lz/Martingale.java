package org.absnormal.gambler.lz;

import org.absnormal.Standing;
import org.absnormal.conversion.DigitBuffer;
import org.absnormal.work.Halt;
import org.absnormal.work.Seam;
import org.jspecify.annotations.Nullable;

/**
 * One base's martingale along the digits w: its tree and its account.
 *
 * <p>Only a bet needs the tree's counts, and few bases are asked to bet. So the counts are made
 * when they are asked for, and dropped when keeping them has cost about as much as making them
 * again.
 */
public final class Martingale {
  /** Digits that are read in one go, between looks at whether the work is still wanted. */
  private static final int BATCH = 1 << 16;

  /** Steps of counting leaves that cost as much as keeping the counts for one digit. */
  private static final int STEPS_PER_DIGIT = 16;

  private final int base;
  private final PhraseSet phrases;
  private final Account account;
  private long length;
  private @Nullable PhraseTree tree;

  /** The lengths at which the counts, and a standing, were last asked for. */
  private long countsAsked;

  private long standingAsked;

  public Martingale(int base) {
    this.base = base;
    this.phrases = new PhraseSet(base);
    this.account = new Account(base);
  }

  /** Reads the digits that a conversion has made certain, and takes them out of its buffer. */
  public void read(DigitBuffer buffer) {
    int count = buffer.certain();
    for (int from = 0; from < count; from += BATCH) {
      if (from > 0) {
        Halt.check();
      }
      int to = Math.min(count, from + BATCH);
      if (length + (to - from) - countsAsked > length / 8 + 1024) {
        tree = null;
      }
      read(buffer.array(), from, to);
    }
    buffer.dropCertain();
  }

  public Standing standing() {
    long since = length - standingAsked;
    standingAsked = length;
    long leaves =
        phrases.countingCost() > STEPS_PER_DIGIT * since
            ? tree().cursorLeaves()
            : phrases.leavesAtCursor();
    return new Standing(
        base,
        length,
        account.phrases(),
        account.log2Capital(length, leaves),
        account.log2Stake(length, leaves));
  }

  /** Returns the bytes in the tree's arrays. Growing them takes as much again, for a moment. */
  public long heap() {
    return phrases.heap() + (tree == null ? 0 : tree.heap());
  }

  /** Settles what is due before the next digit. The stake then includes taken(wa). */
  void prepare() {
    if (length >= account.calmUntil()) {
      Seam.cross(() -> account.prepare(length, phrases::leavesAtCursor));
    }
  }

  int base() {
    return base;
  }

  long length() {
    return length;
  }

  boolean isCounted() {
    return tree != null;
  }

  /** Returns L of the cursor if the counts are at hand, and otherwise that of the root. */
  long mostLeaves() {
    return tree == null ? account.treeLeaves() : tree.cursorLeaves();
  }

  /** Returns the tree with its counts, for reading until the next digit. */
  PhraseTree tree() {
    countsAsked = length;
    if (tree == null) {
      tree = Seam.get(phrases::count);
    }
    return tree;
  }

  Account account() {
    return account;
  }

  private void read(char[] digits, int from, int to) {
    for (int index = from; index < to; ) {
      prepare();
      long calm = Math.max(1, account.calmUntil() - length);
      int end = phrases.read(digits, index, index + (int) Math.min(to - index, calm));
      for (int i = index; tree != null && i < end; i++) {
        tree.read(digits[i]);
      }
      length += end - index;
      index = end;
      if (phrases.atRoot()) {
        account.completePhrase();
      }
    }
  }
}
