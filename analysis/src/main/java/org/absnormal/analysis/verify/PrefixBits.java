package org.absnormal.analysis.verify;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Locale;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.analysis.verify.arithmetic.Cancellation;
import org.absnormal.analysis.verify.arithmetic.Enclosure;
import org.absnormal.analysis.verify.arithmetic.Products;

/** The bits that a prefix in any base stands for. */
final class PrefixBits {
  private PrefixBits() {}

  /**
   * Returns the shortest y with [y] ⊆ [w], the lower one if there are two.
   *
   * @throws IllegalArgumentException if no generator takes so long a prefix
   */
  static Digits of(Digits w) {
    // The estimate spares converting what is far too long.
    checkLength(Enclosure.of(w.base()).pow(w.length(), Long.SIZE).magnitude() - 2);
    BigInteger cell = integer(w, 0, w.length());
    BigInteger cells = Products.power(w.base(), w.length());
    // No shorter y is narrow enough, and one bit more always fits.
    for (int n = cells.subtract(ONE).bitLength(); ; n++) {
      BigInteger lowest = cell.shiftLeft(n).add(cells).subtract(ONE).divide(cells);
      if (Products.multiply(lowest.add(ONE), cells).compareTo(cell.add(ONE).shiftLeft(n)) <= 0) {
        checkLength(n);
        byte[] bytes = lowest.setBit(n).toByteArray();
        int length = bytes.length * Byte.SIZE;
        return Digits.fromBytes(2, bytes, length).slice(length - n, length);
      }
    }
  }

  private static void checkLength(long bits) {
    if (bits > Generator.MAX_PREFIX_BITS) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT, "the prefix is longer than %,d bits", Generator.MAX_PREFIX_BITS));
    }
  }

  private static BigInteger integer(Digits w, int from, int to) {
    if (to - from <= 1) {
      return BigInteger.valueOf(from == to ? 0 : w.digitAt(from));
    }
    Cancellation.check();
    int middle = (from + to) >>> 1;
    return Products.multiply(integer(w, from, middle), Products.power(w.base(), to - middle))
        .add(integer(w, middle, to));
  }
}
