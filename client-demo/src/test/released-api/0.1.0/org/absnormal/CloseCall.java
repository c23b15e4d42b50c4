package org.absnormal;

public record CloseCall(long position, CloseCall.Precision precision) {
  public CloseCall {}
  public final boolean equals(Object a) { throw null; }
  public final int hashCode() { throw null; }
  public long position() { throw null; }
  public CloseCall.Precision precision() { throw null; }
  public final String toString() { throw null; }

  public enum Precision {
    RANKS, EXACT_BETS, WIDE_STAKES, EXACT_STAKES;
  }
}
