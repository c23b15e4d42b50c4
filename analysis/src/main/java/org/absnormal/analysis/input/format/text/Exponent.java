package org.absnormal.analysis.input.format.text;

/**
 * An exponent after a number, which moves its point.
 *
 * @param mark what introduces it: p for a power of 2, a brace for the second part of Mathematica's
 *     RealDigits, and any other for a power of the base
 */
record Exponent(String mark, int power) {
  static final Exponent NONE = new Exponent("", 0);

  boolean exists() {
    return !mark.isEmpty();
  }

  boolean isBinary() {
    return mark.equalsIgnoreCase("p");
  }

  /** Returns whether it can stand after digits of this base, with a point before them or none. */
  boolean suits(int base, boolean point) {
    if (mark.equals("}")) {
      return !point;
    }
    boolean anyBase = mark.equals("@") || mark.equals("*^");
    boolean decimal = mark.endsWith("10^") ? base == 10 : base <= 10;
    return point && (isBinary() ? base == 2 || base == 16 : anyBase || decimal);
  }
}
