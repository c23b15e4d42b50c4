package org.absnormal;

public final class Digits implements Iterable<Integer> {
  public static final int MAX_BASE = 65536;
  private Digits() {}
  public int base() { throw null; }
  public static Digits concat(int a, java.util.List<Digits> b) { throw null; }
  public int digitAt(int a) { throw null; }
  public boolean equals(Object a) { throw null; }
  public static Digits fromBytes(int a, byte[] b, int c) { throw null; }
  public int hashCode() { throw null; }
  public java.util.PrimitiveIterator.OfInt iterator() { throw null; }
  public int length() { throw null; }
  public static Digits of(int a, int... b) { throw null; }
  public static Digits parse(int a, CharSequence b) { throw null; }
  public Digits slice(int a, int b) { throw null; }
  public byte[] toBytes() { throw null; }
  public String toString() { throw null; }
}
