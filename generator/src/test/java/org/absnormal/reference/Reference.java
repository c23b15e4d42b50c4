package org.absnormal.reference;

import static org.absnormal.reference.Logarithms.power;

import java.math.BigInteger;
import org.absnormal.Digits;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Sections 3 and 4 of docs/number.md, line by line in exact rationals; {@link Word} has sections 1
 * and 2. Slow, and a stranger to the engine. Bits are strings of 0 and 1.
 */
public final class Reference {
  private Reference() {}

  /** Returns the least m with b^m ≥ 2^(n + 1 + 5·bitLength(n+1)). */
  public static int horizon(int base, int n) {
    return Logarithms.ceilLog(base, power(2, n + 1 + 5 * BigInteger.valueOf(n + 1).bitLength()));
  }

  /** Returns bet_b(y). */
  public static BigFraction bet(int base, String y) {
    return bet(Word.empty(base), y);
  }

  /** Returns the {@code count} bits that follow a prefix, without the prefix. */
  public static String continuation(String prefix, int count) {
    // A word remembers its extensions, so holding λ saves reading the same digits at every bit.
    Word[] empty = new Word[Integer.SIZE];
    String y = prefix;
    for (int i = 0; i < count; i++) {
      BigFraction sum = BigFraction.ZERO;
      for (int b = 2; horizon(b, y.length()) > Word.entry(b); b++) {
        empty[b] = empty[b] == null ? Word.empty(b) : empty[b];
        sum = sum.add(power(2, -(b - 1)).multiply(bet(empty[b], y)));
      }
      y += sum.signum() < 0 ? "1" : "0";
    }
    return y.substring(prefix.length());
  }

  /** Returns the shortest y with [y] ⊆ [w], the lower one if there are two. */
  public static String prefixBits(Digits w) {
    BigInteger b = BigInteger.valueOf(w.base());
    BigInteger cell = BigInteger.ZERO;
    for (int a : w) {
      cell = cell.multiply(b).add(BigInteger.valueOf(a));
    }
    BigInteger cells = b.pow(w.length());
    for (int n = 0; ; n++) {
      BigInteger lowest = cell.shiftLeft(n).add(cells).subtract(BigInteger.ONE).divide(cells);
      BigInteger right = lowest.add(BigInteger.ONE);
      if (right.multiply(cells).compareTo(cell.add(BigInteger.ONE).shiftLeft(n)) <= 0) {
        return lowest.setBit(n).toString(2).substring(1);
      }
    }
  }

  private static BigFraction bet(Word empty, String y) {
    int b = empty.base();
    int n = y.length();
    int m = horizon(b, n);
    if (m <= Word.entry(b)) {
      return BigFraction.ZERO;
    }
    // Points are numerators over 2^(n+1), and are measured within the cell u that all of [y]
    // shares.
    BigInteger one = BigInteger.ONE.shiftLeft(n + 1);
    BigInteger l = new BigInteger("0" + y + "0", 2);
    BigInteger width = BigInteger.TWO;
    Word u = empty;
    while (true) {
      BigInteger[] digitAndRest = l.multiply(BigInteger.valueOf(b)).divideAndRemainder(one);
      BigInteger wider = width.multiply(BigInteger.valueOf(b));
      if (digitAndRest[1].add(wider).compareTo(one) > 0) {
        break;
      }
      u = u.append(digitAndRest[0].intValueExact());
      l = digitAndRest[1];
      width = wider;
    }
    BigFraction left = remainingG(u, BigFraction.of(l, one), m);
    BigFraction middle = remainingG(u, BigFraction.of(l.add(width.shiftRight(1)), one), m);
    BigFraction right = remainingG(u, BigFraction.of(l.add(width), one), m);
    return BigFraction.of(one).divide(b).multiply(right.subtract(middle.multiply(2)).add(left));
  }

  /** Returns the terms of G(t) from j = |u| on, for the t that lies at {@code f} within [u]. */
  private static BigFraction remainingG(Word u, BigFraction f, int m) {
    int b = u.base();
    BigFraction sum = BigFraction.ZERO;
    if (f.equals(BigFraction.ONE)) {
      return sum;
    }
    Word w = u;
    for (int j = u.length(); j < m; j++) {
      BigFraction scaled = f.multiply(b);
      int digit = scaled.getNumerator().divide(scaled.getDenominator()).intValueExact();
      BigFraction next = scaled.subtract(digit);
      if (j >= Word.entry(b)) {
        BigFraction below = BigFraction.ZERO;
        for (int a = 0; a < digit; a++) {
          below = below.add(w.odds(a));
        }
        BigFraction bracket = below.add(w.odds(digit).multiply(next)).subtract(f);
        BigFraction weight = w.capitalSinceEntry().multiply(power(b, -j - w.append(digit).taken()));
        sum = sum.add(weight.multiply(bracket));
      }
      w = w.append(digit);
      f = next;
    }
    return sum;
  }
}
