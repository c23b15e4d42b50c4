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
 * when they are asked for, and dropped when they have long gone unused, or have outgrown their
 * layout.
 */
public final class Martingale {
  /** Phrases between two looks at whether the work, and the counts, are still wanted. */
  private static final int PACE = 64;

  /** More digits than this at once come from a base that has lagged. */
  private static final int LONG_RUN = 256;

  private final int base;
  private final PhraseSet phrases;
  private final Account account;
  private final Runnable pace = this::pace;
  private long length;
  private @Nullable PhraseTree tree;

  /** The length at which the counts were last asked for. */
  private long countsAsked;

  public Martingale(int base) {
    this.base = base;
    this.phrases = new PhraseSet(base);
    this.account = new Account(base);
  }

  /** Reads the digits that a conversion has made certain, and takes them out of its buffer. */
  public void read(DigitBuffer buffer) {
    char[] digits = buffer.array();
    if (buffer.certain() > LONG_RUN && tree == null) {
      Seam.cross(() -> phrases.preload(buffer.certain()));
    }
    for (int index = 0, count = buffer.certain(); index < count; ) {
      prepare();
      int end = index + 1;
      if (tree == null) {
        long calm = Math.max(1, account.calmUntil() - length);
        end = phrases.read(digits, index, index + (int) Math.min(count - index, calm));
      } else {
        tree.read(digits[index]);
      }
      length += end - index;
      index = end;
      if (tree == null ? phrases.atRoot() : tree.atRoot()) {
        account.completePhrase();
        if (account.phrases() % PACE == 0) {
          Seam.cross(pace);
        }
      }
    }
    buffer.dropCertain();
  }

  public Standing standing() {
    long leaves = cursorLeaves();
    return new Standing(
        base,
        length,
        account.phrases(),
        account.log2Capital(length, leaves),
        account.log2Stake(length, leaves));
  }

  /** Returns the bytes that standings need. Growing them takes as much again, for a moment. */
  public long heap() {
    return phrases.heap();
  }

  /** Settles what is due before the next digit. The stake then includes taken(wa). */
  void prepare() {
    if (length >= account.calmUntil()) {
      Seam.cross(() -> account.prepare(length, this::cursorLeaves));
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
      tree = Seam.get(() -> new PhraseTree(base, phrases));
    }
    return tree;
  }

  Account account() {
    return account;
  }

  private long cursorLeaves() {
    return tree == null ? phrases.leavesAtCursor() : tree.cursorLeaves();
  }

  private void pace() {
    Halt.check();
    if (tree != null && (tree.isOutgrown() || length - countsAsked > length / 8 + 1024)) {
      tree.handBack();
      tree = null;
    }
  }
}
