package org.absnormal.stream;

/** Where a cursor's runs end. */
interface Stride {
  /** Returns the end of the shortest run from this position that is worth delivering. */
  long least(long position);

  /** Returns the end of the longest. The bits after {@link #least} go only if they are at hand. */
  default long most(long position) {
    return least(position);
  }
}
