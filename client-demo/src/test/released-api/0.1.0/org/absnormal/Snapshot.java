package org.absnormal;

public record Snapshot(long position, java.util.List<Standing> standings) {
  public Snapshot {}
  public final boolean equals(Object a) { throw null; }
  public final int hashCode() { throw null; }
  public long position() { throw null; }
  public java.util.List<Standing> standings() { throw null; }
  public final String toString() { throw null; }
}
