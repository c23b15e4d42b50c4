package org.absnormal.reference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * One base's bets along z's rule, as docs/balanced.md defines them. Slow, and a stranger to the
 * engine. Bits are strings of 0 and 1.
 */
public final class BalancedReference {
  private final int base;
  private final BigInteger big;
  private final int prefixLength;

  /** The digits that all of the prefix's interval shares, which are converted only once. */
  private final Imbalance word;

  /** The prefix's interval within that word's cell, over 2^prefixLength. */
  private final BigInteger offset;

  private final BigInteger width;

  public BalancedReference(int base, String prefix) {
    this.base = base;
    this.big = BigInteger.valueOf(base);
    this.prefixLength = prefix.length();
    this.word = new Imbalance(base);
    int most = (int) (prefixLength * Math.log(2) / Math.log(base));
    BigInteger power = big.pow(most);
    BigInteger left = valueOf(prefix).multiply(power);
    String first = digits(left.shiftRight(prefixLength), most);
    String last = digits(left.add(power).subtract(BigInteger.ONE).shiftRight(prefixLength), most);
    while (word.length() < most && first.charAt(word.length()) == last.charAt(word.length())) {
      word.append(Character.digit(first.charAt(word.length()), base));
    }
    this.width = big.pow(word.length());
    BigInteger scaled = valueOf(prefix).multiply(width);
    this.offset = scaled.subtract(scaled.shiftRight(prefixLength).shiftLeft(prefixLength));
  }

  /** Returns the {@code count} bits that follow a prefix, without the prefix. */
  public static String continuation(String prefix, int count) {
    List<BalancedReference> bases = new ArrayList<>();
    for (int b = 2; horizon(b, prefix.length() + count) > Imbalance.entry(b); b++) {
      bases.add(new BalancedReference(b, prefix));
    }
    String more = "";
    while (more.length() < count) {
      BigFraction sum = BigFraction.ZERO;
      for (BalancedReference base : bases) {
        sum = sum.add(base.bet(more));
      }
      more += sum.signum() < 0 ? "1" : "0";
    }
    return more;
  }

  /** Returns bet_b(y), where y is the prefix and these further bits. */
  public BigFraction bet(String more) {
    int n = prefixLength + more.length();
    int m = horizon(base, n);
    if (m <= Imbalance.entry(base)) {
      return BigFraction.ZERO;
    }
    BigInteger cells = big.pow(m - word.length());
    BigInteger l = offset.shiftLeft(more.length() + 1).add(width.multiply(valueOf(more + "0")));
    BigInteger low = l.multiply(cells).shiftRight(n + 1);
    BigInteger half = l.add(width).multiply(cells).shiftRight(n + 1);
    BigInteger high = l.add(width).add(width).multiply(cells).shiftRight(n + 1);
    BigInteger[] sums = {sumBefore(low, m), sumBefore(half, m), sumBefore(high, m)};
    return BigFraction.of(sums[2].subtract(sums[1]), high.subtract(half))
        .subtract(BigFraction.of(sums[1].subtract(sums[0]), half.subtract(low)))
        .divide(base * base);
  }

  /** Returns the sum of b²·Q over the first cells of the word, which may be all of them. */
  private BigInteger sumBefore(BigInteger cell, int m) {
    int shared = word.length();
    if (cell.equals(big.pow(m - shared))) {
      return word.sumOverExtensions(m);
    }
    BigInteger sum = BigInteger.ZERO;
    for (char character : digits(cell, m - shared).toCharArray()) {
      int digit = Character.digit(character, base);
      for (int a = 0; a < digit; a++) {
        word.append(a);
        sum = sum.add(word.sumOverExtensions(m));
        word.removeLast();
      }
      word.append(digit);
    }
    while (word.length() > shared) {
      word.removeLast();
    }
    return sum;
  }

  private String digits(BigInteger value, int count) {
    String digits = value.signum() == 0 ? "" : value.toString(base);
    return "0".repeat(count - digits.length()) + digits;
  }

  /** Long prefixes would spend their time on exact powers, which only a near tie needs. */
  private static int horizon(int base, int n) {
    int bits = n + 1 + 5 * BigInteger.valueOf(n + 1).bitLength();
    double digits = bits * Math.log(2) / Math.log(base);
    return Math.abs(digits - Math.rint(digits)) > 1e-6 || Integer.bitCount(base) == 1
        ? (int) Math.ceil(digits - 1e-7)
        : Reference.horizon(base, n);
  }

  private static BigInteger valueOf(String bits) {
    if (bits.length() < 1000) {
      return new BigInteger("0" + bits, 2);
    }
    int half = bits.length() / 2;
    return valueOf(bits.substring(0, half))
        .shiftLeft(bits.length() - half)
        .add(valueOf(bits.substring(half)));
  }
}
