package org.absnormal.analysis.verify.gambler.lz;

import static org.absnormal.analysis.verify.arithmetic.Products.multiply;

import java.math.BigInteger;
import java.util.List;
import org.absnormal.analysis.verify.arithmetic.Cancellation;
import org.absnormal.analysis.verify.arithmetic.Products;

/**
 * The terms of G(t) from digit i up to digit k, exactly.
 *
 * <p>Write H_j for the sum of the terms from j on, over b^−j·stake(t↾j). Then H_m = 0, and {@code
 * H_j = b^−saved · (Σ_{a<a_j} p_j(a) + p_j(a_j)·f_{j+1} − f_j + p_j(a_j)·H_{j+1})}, where {@code
 * saved} is what digit j adds to taken. That is affine, and so is any stretch of such steps:
 *
 * <pre>
 * H_i = (ofRest·H_k + ofFraction·f_k + constant) / (divisor·cells)
 * f_i = (f_k + cell) / cells
 * </pre>
 */
record Terms(
    BigInteger ofRest,
    BigInteger ofFraction,
    BigInteger constant,
    BigInteger divisor,
    BigInteger cell,
    BigInteger cells) {

  /**
   * The term of a digit whose odds are {@code own/all}, and the lower digits' {@code below/all}.
   */
  static Terms ofDigit(int base, int digit, long below, long own, long all, int saved) {
    return new Terms(
        BigInteger.valueOf(base * own),
        BigInteger.valueOf(base * own - all),
        BigInteger.valueOf(base * below - digit * all),
        BigInteger.valueOf(all).multiply(Products.power(base, saved)),
        BigInteger.valueOf(digit),
        BigInteger.valueOf(base));
  }

  /** Joins by halves, because a point on a digit boundary can have a million terms. */
  static Terms join(List<Terms> stretches) {
    Cancellation.check();
    int count = stretches.size();
    return count == 1
        ? stretches.get(0)
        : join(stretches.subList(0, count / 2)).then(join(stretches.subList(count / 2, count)));
  }

  BigInteger denominator() {
    return multiply(divisor, cells);
  }

  private Terms then(Terms next) {
    BigInteger own = multiply(ofFraction, next.cell).add(multiply(constant, next.cells));
    return new Terms(
        multiply(ofRest, next.ofRest),
        multiply(ofRest, next.ofFraction).add(multiply(ofFraction, next.divisor)),
        multiply(ofRest, next.constant).add(multiply(own, next.divisor)),
        multiply(divisor, next.divisor),
        multiply(cell, next.cells).add(next.cell),
        multiply(cells, next.cells));
  }
}
