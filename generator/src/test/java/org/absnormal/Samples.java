package org.absnormal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Inputs for tests: random ones, and ones that sit on boundaries or make a martingale rich. */
public final class Samples {
  private Samples() {}

  public static Digits random(int base, int length, Random random) {
    return Digits.of(base, random.ints(length, 0, base).toArray());
  }

  /** Returns the first digits of numerator/denominator, or of a number just below it. */
  public static Digits fraction(
      int base, int length, BigInteger numerator, BigInteger denominator, boolean fromBelow) {
    BigInteger scaled = numerator.multiply(BigInteger.valueOf(base).pow(length));
    boolean below = fromBelow && scaled.signum() > 0;
    return digitsOf(
        base, length, scaled.subtract(BigInteger.valueOf(below ? 1 : 0)).divide(denominator));
  }

  public static Digits digitsOf(int base, int length, BigInteger value) {
    if (length <= 1) {
      return length == 0 ? Digits.of(base) : Digits.of(base, value.intValueExact());
    }
    BigInteger[] halves = value.divideAndRemainder(BigInteger.valueOf(base).pow(length / 2));
    return Digits.concat(
        base,
        List.of(
            digitsOf(base, length - length / 2, halves[0]), digitsOf(base, length / 2, halves[1])));
  }

  public static BigInteger valueOf(Digits digits) {
    if (digits.length() <= 1) {
      return BigInteger.valueOf(digits.length() == 0 ? 0 : digits.digitAt(0));
    }
    int half = digits.length() / 2;
    return valueOf(digits.slice(0, half))
        .multiply(BigInteger.valueOf(digits.base()).pow(digits.length() - half))
        .add(valueOf(digits.slice(half, digits.length())));
  }

  /** Returns digits that keep to a boundary of the other base, or that lack a digit in it. */
  public static Digits hostile(int base, int otherBase, int length, Random random) {
    BigInteger other = BigInteger.valueOf(otherBase);
    int depth = 1 + random.nextInt(1 + random.nextInt(length));
    int kept = random.nextInt(length + 1);
    Digits start =
        switch (random.nextInt(5)) {
          case 0 -> {
            int[] lacking = random.ints(length, 0, Math.max(1, otherBase - 1)).toArray();
            BigInteger value = valueOf(Digits.of(otherBase, lacking));
            yield fraction(base, length, value, other.pow(length), false);
          }
          case 1 -> {
            // One end of the interval stays put, very near a boundary without being on it.
            BigInteger cell = valueOf(random(otherBase, depth, random));
            Digits near = fraction(base, kept, cell, other.pow(depth), false);
            int[] fill = new int[length - kept];
            Arrays.fill(fill, random.nextBoolean() ? 0 : base - 1);
            yield Digits.concat(base, List.of(near, Digits.of(base, fill)));
          }
          default -> {
            int shallow = random.nextBoolean() ? depth : 1 + random.nextInt(3);
            BigInteger cell = valueOf(random(otherBase, shallow, random));
            boolean below = random.nextBoolean();
            yield fraction(
                base,
                length,
                cell.add(BigInteger.valueOf(below ? 1 : 0)),
                other.pow(shallow),
                below);
          }
        };
    int tail = random.nextInt(3) == 0 ? random.nextInt(length / 4 + 1) : 0;
    return Digits.concat(base, List.of(start.slice(0, length - tail), random(base, tail, random)));
  }

  /** Cuts digits into runs of random lengths up to a bound, some of them empty. */
  public static List<Digits> cut(Digits digits, int longest, Random random) {
    List<Digits> runs = new ArrayList<>();
    for (int at = 0; at < digits.length(); ) {
      int end = Math.min(digits.length(), at + random.nextInt(longest + 1));
      runs.add(digits.slice(at, end));
      at = end;
    }
    return runs;
  }
}
