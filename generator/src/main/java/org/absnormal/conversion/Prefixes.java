package org.absnormal.conversion;

import java.math.BigInteger;
import org.absnormal.Digits;
import org.absnormal.arithmetic.Natural;
import org.absnormal.arithmetic.Powers;

/** Turns a prefix in any base into bits. */
public final class Prefixes {
  private Prefixes() {}

  /** Returns the shortest y with [y] ⊆ [w], the lower one if there are two. */
  public static Digits toBits(Digits w) {
    if (w.base() == 2) {
      return w;
    }
    Powers powers = new Powers(w.base());
    BigInteger value = Run.of(w).natural(0, w.length(), powers).toBigInteger();
    BigInteger cells = powers.get(w.length()).value().toBigInteger();
    // [w] holds a whole cell of half its width, so this takes two rounds at most.
    for (int length = cells.subtract(BigInteger.ONE).bitLength(); ; length++) {
      BigInteger[] split = value.shiftLeft(length).divideAndRemainder(cells);
      BigInteger y = split[0].add(BigInteger.valueOf(split[1].signum()));
      BigInteger right = Natural.product(y.add(BigInteger.ONE), cells);
      if (right.compareTo(value.add(BigInteger.ONE).shiftLeft(length)) <= 0) {
        int[] bits = new int[length];
        for (int i = 0; i < length; i++) {
          bits[i] = y.testBit(length - 1 - i) ? 1 : 0;
        }
        return Digits.of(2, bits);
      }
    }
  }
}
