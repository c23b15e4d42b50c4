package org.absnormal.analysis.verify.expansion;

import java.math.BigInteger;
import java.util.function.IntUnaryOperator;
import org.absnormal.Digits;
import org.absnormal.analysis.verify.arithmetic.Cancellation;

/** Long numbers modulo a prime of up to 128 bits, with one division for each block of words. */
final class Residues {
  /** So many products of a word of 16 bits and a part of 32 stay within a long. */
  private static final int BLOCK = 1 << 10;

  private static final int PARTS = 4;

  private Residues() {}

  /** Returns the residue of the integer that the words spell. */
  static BigInteger of(Digits words, BigInteger prime) {
    return of(words.base(), words.length(), words::digitAt, prime);
  }

  /** Returns the residue of an integer that is not negative. */
  static BigInteger of(BigInteger value, BigInteger prime) {
    byte[] bytes = value.toByteArray();
    return of(1 << Byte.SIZE, bytes.length, i -> bytes[i] & 0xff, prime);
  }

  private static BigInteger of(int base, int count, IntUnaryOperator wordAt, BigInteger prime) {
    int block = Math.min(BLOCK, (int) Math.sqrt(count) + 1);
    long[] powers = new long[block * PARTS];
    BigInteger power = BigInteger.ONE;
    for (int i = block - 1; i >= 0; i--) {
      for (int part = 0; part < PARTS; part++) {
        powers[i * PARTS + part] = power.shiftRight(part * Integer.SIZE).intValue() & 0xffffffffL;
      }
      power = power.multiply(BigInteger.valueOf(base)).mod(prime);
    }
    BigInteger residue = BigInteger.ZERO;
    // The first block starts before the first word, so that the last one is whole.
    for (int start = count % block - block; start < count; start += block) {
      Cancellation.check();
      residue = residue.multiply(power).add(sum(wordAt, start, powers)).mod(prime);
    }
    return residue;
  }

  private static BigInteger sum(IntUnaryOperator wordAt, int start, long[] powers) {
    long[] sums = new long[PARTS];
    for (int i = Math.max(0, -start); i < powers.length / PARTS; i++) {
      long word = wordAt.applyAsInt(start + i);
      for (int part = 0; part < PARTS; part++) {
        sums[part] += word * powers[i * PARTS + part];
      }
    }
    BigInteger sum = BigInteger.ZERO;
    for (int part = 0; part < PARTS; part++) {
      sum = sum.add(BigInteger.valueOf(sums[part]).shiftLeft(part * Integer.SIZE));
    }
    return sum;
  }
}
