package org.absnormal.arithmetic;

/** The quadratic product, column by column, for short operands. */
final class Schoolbook {
  private static final long HALF = 0xffff_ffffL;

  private Schoolbook() {}

  /** Returns the words {@code from} to {@code to} of x·y, less any carry from the words below. */
  static long[] columns(Operand x, Operand y, int from, int to) {
    long[] xs = x.number().words;
    long[] ys = y.number().words;
    long[] product = new long[to - from];
    // Four sums of half words, a half word apart, so that the inner loop needs no carries.
    long sum0 = 0;
    long sum1 = 0;
    for (int column = from; column < to; column++) {
      long sum2 = 0;
      long sum3 = 0;
      int end = x.from() + Math.min(column + 1, x.length());
      int mirror = x.from() + y.from() + column;
      for (int i = x.from() + Math.max(0, column + 1 - y.length()); i < end; i++) {
        long a = xs[i];
        long b = ys[mirror - i];
        long low = a * b;
        long high = Math.multiplyHigh(a, b) + (a >> 63 & b) + (b >> 63 & a);
        sum0 += low & HALF;
        sum1 += low >>> 32;
        sum2 += high & HALF;
        sum3 += high >>> 32;
      }
      sum1 += sum0 >>> 32;
      product[column - from] = (sum0 & HALF) | sum1 << 32;
      sum0 = sum2 + (sum1 >>> 32);
      sum1 = sum3;
    }
    return product;
  }
}
