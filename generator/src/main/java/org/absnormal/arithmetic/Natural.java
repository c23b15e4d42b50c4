package org.absnormal.arithmetic;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.absnormal.work.Seam;

/**
 * An immutable whole number from 0 up. It exists beside {@link BigInteger} because the transform
 * needs the words themselves: copying them in and out would cost a third of each product.
 */
public final class Natural {
  public static final Natural ZERO = new Natural(new long[0]);
  public static final Natural ONE = of(1);

  /** Unsigned, the lowest first. Those from {@code size} on are 0. */
  final long[] words;

  final int size;

  /** Takes the array over. */
  public Natural(long[] words) {
    int used = words.length;
    while (used > 0 && words[used - 1] == 0) {
      used--;
    }
    this.words = words;
    this.size = used;
  }

  public static Natural of(long unsigned) {
    return new Natural(new long[] {unsigned});
  }

  public static Natural of(BigInteger value) {
    byte[] bytes = value.toByteArray();
    long[] words = new long[(bytes.length + 7) / 8];
    for (int i = 0; i < bytes.length; i++) {
      words[i / 8] |= (bytes[bytes.length - 1 - i] & 0xffL) << (i % 8 * 8);
    }
    return new Natural(words);
  }

  public static Natural powerOfTwo(long exponent) {
    long[] words = new long[wordsFor(exponent + 1)];
    words[words.length - 1] = 1L << exponent;
    return new Natural(words);
  }

  /** Returns x·y, by the transform where {@link BigInteger} would be slow. */
  public static BigInteger product(BigInteger x, BigInteger y) {
    return Seam.get(() -> multiply(x, y));
  }

  private static BigInteger multiply(BigInteger x, BigInteger y) {
    if (Math.min(x.bitLength(), y.bitLength()) < 1 << 14) {
      return x.multiply(y);
    }
    BigInteger size = of(x.abs()).times(of(y.abs())).toBigInteger();
    return x.signum() == y.signum() ? size : size.negate();
  }

  public BigInteger toBigInteger() {
    ByteBuffer bytes = ByteBuffer.allocate(8 * size);
    for (int i = size - 1; i >= 0; i--) {
      bytes.putLong(words[i]);
    }
    return new BigInteger(1, bytes.array());
  }

  /** Returns a copy of the lowest {@code count} words. */
  public long[] toWords(int count) {
    return Arrays.copyOf(words, count);
  }

  public long bitLength() {
    return size == 0 ? 0 : 64L * size - Long.numberOfLeadingZeros(words[size - 1]);
  }

  /** Returns the 64 bits from this position up. Those below position 0 are 0. */
  public long bitsAt(long position) {
    int index = (int) (position >> 6);
    return join(word(index), word(index + 1), (int) position & 63);
  }

  /** Returns ⌊this / 2^from⌋ mod 2^(to − from). {@code from} may be negative. */
  public Natural slice(long from, long to) {
    long length = Math.min(to, bitLength()) - from;
    if (length <= 0 || size == 0) {
      return ZERO;
    }
    return Seam.get(() -> shift(words, size, from, new long[wordsFor(length)], length));
  }

  /** Returns a {@link #slice} of these words, which reach bit {@code to}. It takes them over. */
  static Natural cut(long[] words, long from, long to) {
    long[] result = from < 0 ? new long[wordsFor(to - from)] : words;
    return shift(words, words.length, from, result, to - from);
  }

  /** Fills an array, which may be the source if bits move down, with some of a number's bits. */
  private static Natural shift(long[] words, int size, long from, long[] result, long length) {
    int count = wordsFor(length);
    int index = (int) (from >> 6);
    int shift = (int) from & 63;
    int first = Math.min(count, Math.max(0, -index - 1));
    int end = Math.min(count, size - index - 1);
    long low = index < 0 ? 0 : words[index];
    for (int i = first; i < end; i++) {
      long high = words[index + i + 1];
      result[i] = join(low, high, shift);
      low = high;
    }
    if (end < count) {
      result[end] = low >>> shift;
    }
    result[count - 1] &= -1L >>> -length;
    Arrays.fill(result, count, result.length, 0);
    return new Natural(result);
  }

  /** Returns ⌊this / 2^bits⌋. */
  public Natural shiftRight(long bits) {
    return bits == 0 ? this : slice(bits, Long.MAX_VALUE);
  }

  public Natural shiftLeft(long bits) {
    return shiftRight(-bits);
  }

  /** Returns this·2^bits + low, where low is under 2^bits. */
  public Natural followedBy(Natural low, long bits) {
    if (size == 0) {
      return low;
    }
    long length = bitLength() + bits;
    long[] joined = shift(words, size, -bits, new long[wordsFor(length)], length).words;
    for (int i = 0; i < low.size; i++) {
      joined[i] |= low.words[i];
    }
    return new Natural(joined);
  }

  public Natural plus(Natural other) {
    return Seam.get(() -> add(other));
  }

  private Natural add(Natural other) {
    Natural shorter = size < other.size ? this : other;
    long[] sum = (size < other.size ? other : this).toWords(Math.max(size, other.size) + 1);
    long carry = 0;
    for (int i = 0; i < shorter.size; i++) {
      long x = sum[i];
      long y = shorter.words[i];
      sum[i] = x + y + carry;
      carry = carryOf(x, y, sum[i]);
    }
    for (int i = shorter.size; carry != 0; i++) {
      carry = ++sum[i] == 0 ? 1 : 0;
    }
    return new Natural(sum);
  }

  /** Returns this − other, which must not be negative. */
  public Natural minus(Natural other) {
    long[] difference = new long[Math.max(size, other.size)];
    long carry = 1;
    for (int i = 0; i < difference.length; i++) {
      long x = word(i);
      long y = ~other.word(i);
      difference[i] = x + y + carry;
      carry = carryOf(x, y, difference[i]);
    }
    if (carry == 0) {
      throw new ArithmeticException("negative difference");
    }
    return new Natural(difference);
  }

  public Natural times(Natural other) {
    return new Factor(other).times(this);
  }

  /** Returns this · factor, for a factor from 0 up. */
  public Natural times(long factor) {
    return factor == 1 ? this : Seam.get(() -> scale(factor));
  }

  private Natural scale(long factor) {
    long[] product = toWords(size + 1);
    multiplyInPlace(product, 0, product.length, factor, 0);
    return new Natural(product);
  }

  /** Multiplies some words by a factor from 0 up, adds a word, and returns what overflows. */
  public static long multiplyInPlace(long[] words, int from, int to, long factor, long addend) {
    long carry = addend;
    for (int i = from; i < to; i++) {
      long x = words[i];
      long low = x * factor;
      long sum = low + carry;
      carry = Math.multiplyHigh(x, factor) + (x >> 63 & factor) + carryOf(low, carry, sum);
      words[i] = sum;
    }
    return carry;
  }

  static int wordsFor(long bits) {
    return Math.toIntExact((bits + 63) >> 6);
  }

  long word(int index) {
    return index >= 0 && index < size ? words[index] : 0;
  }

  private static long join(long low, long high, int shift) {
    return low >>> shift | high << 1 << (63 - shift);
  }

  private static long carryOf(long x, long y, long sum) {
    return ((x & y) | ((x | y) & ~sum)) >>> 63;
  }
}
