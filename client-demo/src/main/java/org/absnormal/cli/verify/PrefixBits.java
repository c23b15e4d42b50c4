package org.absnormal.cli.verify;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import org.absnormal.Digits;

/** The bits that a prefix in any base stands for. */
final class PrefixBits {
  private PrefixBits() {}

  /** Returns the shortest y with [y] ⊆ [w], the lower one if there are two. */
  static Digits of(Digits w) {
    BigInteger cell = integer(w, 0, w.length());
    BigInteger cells = Products.power(w.base(), w.length());
    // No shorter y is narrow enough, and one bit more always fits.
    for (int n = cells.subtract(ONE).bitLength(); ; n++) {
      BigInteger lowest = cell.shiftLeft(n).add(cells).subtract(ONE).divide(cells);
      if (Products.multiply(lowest.add(ONE), cells).compareTo(cell.add(ONE).shiftLeft(n)) <= 0) {
        return Digits.parse(2, lowest.setBit(n).toString(2).substring(1));
      }
    }
  }

  private static BigInteger integer(Digits w, int from, int to) {
    if (to - from <= 1) {
      return BigInteger.valueOf(from == to ? 0 : w.digitAt(from));
    }
    int middle = (from + to) >>> 1;
    return Products.multiply(integer(w, from, middle), Products.power(w.base(), to - middle))
        .add(integer(w, middle, to));
  }
}
