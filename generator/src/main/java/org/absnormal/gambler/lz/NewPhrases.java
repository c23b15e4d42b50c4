package org.absnormal.gambler.lz;

import org.absnormal.work.Seam;

/** Phrases on their way to a {@link PhraseSet}. Added together, their cache misses overlap. */
final class NewPhrases {
  private final int base;
  private final PhraseSet set;
  private final long[] keys = new long[32];
  private int count;

  /** The set's cursor must be at the root, and stays there. */
  NewPhrases(int base, PhraseSet set) {
    this.base = base;
    this.set = set;
  }

  void add(char[] phrase, int length) {
    if (length > set.levels()) {
      // Only the set knows such a key, and it needs the parent first.
      Seam.cross(this::flush);
      Seam.cross(() -> set.read(phrase, 0, length));
      return;
    }
    long key = 0;
    for (int i = 0; i < length; i++) {
      key = key * base + 1 + phrase[i];
    }
    keys[count++] = key;
    if (count == keys.length) {
      Seam.cross(this::flush);
    }
  }

  void flush() {
    for (int i = 0; i < count; i++) {
      set.add(keys[i]);
    }
    count = 0;
  }
}
