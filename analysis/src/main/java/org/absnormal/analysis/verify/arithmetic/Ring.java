package org.absnormal.analysis.verify.arithmetic;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;

/**
 * The integers modulo 2^N − 1, for N = limbs·width. Their product is the cyclic convolution of
 * their limbs, whose sums are below limbs·4^width.
 */
public final class Ring {
  /** Keeps N + 64 within the range of a BigInteger. */
  private static final long MOST_BITS = Integer.MAX_VALUE - 2L * Long.SIZE;

  private final int limbs;
  private final int width;

  private Ring(int limbs, int width) {
    this.limbs = limbs;
    this.width = width;
  }

  /** Returns a ring with N at least so many bits, and with as few limbs as that allows. */
  public static Ring ofAtLeast(long bits) {
    int depth = 2;
    while ((long) widest(depth) << depth < Math.min(bits, MOST_BITS)) {
      depth++;
    }
    long width = Math.max(Byte.SIZE, ((bits - 1) >> depth) + 1);
    if (width << depth > MOST_BITS) {
      throw new ArithmeticException("a product of " + bits + " bits is too long");
    }
    return new Ring(1 << depth, (int) width);
  }

  private static int widest(int depth) {
    return (Convolution.SUM_BITS - depth) / 2;
  }

  /** Returns N. */
  public int bits() {
    return limbs * width;
  }

  /** Returns x·y modulo 2^N − 1, for x and y from 0 up to 2^N. */
  public BigInteger multiply(BigInteger x, BigInteger y) {
    long[] sums = limbsOf(x);
    Convolution.replace(sums, x.equals(y) ? sums : limbsOf(y));
    return carry(sums);
  }

  private long[] limbsOf(BigInteger x) {
    Cancellation.check();
    if (x.signum() < 0 || x.bitLength() > bits()) {
      throw new IllegalArgumentException("a factor is outside the ring");
    }
    byte[] bytes = x.toByteArray();
    long[] values = new long[limbs];
    long pending = 0;
    int held = 0;
    int count = 0;
    for (int i = bytes.length - 1; i >= 0 && count < limbs; i--) {
      pending |= (bytes[i] & 0xffL) << held;
      held += Byte.SIZE;
      if (held >= width) {
        values[count++] = pending & ((1L << width) - 1);
        pending >>>= width;
        held -= width;
      }
    }
    if (count < limbs) {
      values[count] = pending;
    }
    return values;
  }

  private BigInteger carry(long[] sums) {
    Cancellation.check();
    byte[] bytes = new byte[bits() / Byte.SIZE + 1];
    int at = bytes.length;
    long carry = 0;
    long pending = 0;
    int held = 0;
    for (long sum : sums) {
      carry += sum;
      pending |= (carry & ((1L << width) - 1)) << held;
      carry >>>= width;
      for (held += width; held >= Byte.SIZE; held -= Byte.SIZE) {
        bytes[--at] = (byte) pending;
        pending >>>= Byte.SIZE;
      }
    }
    bytes[0] = (byte) pending;
    // 2^N is 1, so the last carry comes around.
    BigInteger result = new BigInteger(1, bytes);
    result = carry == 0 ? result : result.add(BigInteger.valueOf(carry));
    while (result.bitLength() > bits() || result.bitCount() == bits()) {
      result = result.add(ONE).subtract(ONE.shiftLeft(bits()));
    }
    return result;
  }
}
