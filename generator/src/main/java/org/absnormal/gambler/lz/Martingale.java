package org.absnormal.gambler.lz;

import org.absnormal.Standing;
import org.absnormal.conversion.DigitBuffer;

/** One base's martingale along the digits w: its tree and its account. */
public final class Martingale {
  private final int base;
  private final PhraseTree tree;
  private final Account account;
  private long length;

  public Martingale(int base) {
    this.base = base;
    this.tree = new PhraseTree(base);
    this.account = new Account(base);
  }

  /** Reads the digits that a conversion has made certain, and takes them out of its buffer. */
  public void read(DigitBuffer buffer) {
    char[] digits = buffer.array();
    for (int i = 0; i < buffer.certain(); i++) {
      prepare();
      if (tree.read(digits[i])) {
        account.completePhrase();
      }
      length++;
    }
    buffer.dropCertain();
  }

  public Standing standing() {
    long leaves = tree.leaves(tree.cursor());
    return new Standing(
        base,
        length,
        account.phrases(),
        account.log2Capital(length, leaves),
        account.log2Stake(length, leaves));
  }

  /** Settles what is due before the next digit. The stake then includes taken(wa). */
  void prepare() {
    if (length >= account.calmUntil()) {
      account.prepare(length, tree.leaves(tree.cursor()));
    }
  }

  int base() {
    return base;
  }

  long length() {
    return length;
  }

  PhraseTree tree() {
    return tree;
  }

  Account account() {
    return account;
  }
}
