package org.absnormal;

public record Standing(int base, long digits, long phrases, double log2Capital, double log2Stake) {
  public Standing {}
  public int base() { throw null; }
  public long digits() { throw null; }
  public boolean entered() { throw null; }
  public final boolean equals(Object a) { throw null; }
  public final int hashCode() { throw null; }
  public double log2Capital() { throw null; }
  public double log2Stake() { throw null; }
  public long phrases() { throw null; }
  public final String toString() { throw null; }
}
