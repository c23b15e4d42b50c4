package org.absnormal.arithmetic;

import java.util.function.IntFunction;

/** Exact ceilings of logarithms. */
public final class Logarithms {
  private static final double LN_2 = Math.log(2);

  private Logarithms() {}

  public static double log2(double value) {
    return Math.log(value) / LN_2;
  }

  /** Returns the least g of which the value, from 2 up, is a power. */
  public static long root(long value) {
    for (int degree = 63 - Long.numberOfLeadingZeros(value); degree > 1; degree--) {
      long guess = Math.round(Math.pow((double) value, 1.0 / degree));
      if (degree(value, guess) == degree) {
        return guess;
      }
    }
    return value;
  }

  /** Returns the k with value = root^k, or −1 if there is none. */
  public static int degree(long value, long root) {
    int degree = 0;
    long rest = value;
    for (; rest % root == 0; rest /= root) {
      degree++;
    }
    return rest == 1 ? degree : -1;
  }

  /** Returns ⌈log(value^power)⌉ to the given base, for a value from 2 up. */
  public static long ceilOfPower(int base, long value, long power) {
    double estimate = power * (Math.log((double) value) / Math.log(base));
    double error = estimate * 0x1p-48;
    if (Math.abs(estimate - Math.rint(estimate)) <= error) {
      // A whole logarithm would take the enclosures all the way to exact powers.
      long root = root(base);
      int degree = degree(value, root);
      if (degree > 0) {
        return -Math.floorDiv(-power * degree, degree(base, root));
      }
    }
    return ceil(base, estimate, error, p -> Enclosure.of(value).pow(power, p), p -> Enclosure.ONE);
  }

  /**
   * Returns ⌈log(numerator / denominator)⌉ to the given base.
   *
   * @param estimate within {@code error} of the logarithm; it decides unless it is that near an
   *     integer, and then the two enclosures do, at whatever precision it takes
   */
  public static long ceil(
      int base,
      double estimate,
      double error,
      IntFunction<Enclosure> numerator,
      IntFunction<Enclosure> denominator) {
    long ceiling = (long) Math.ceil(estimate - error);
    int precision = 128;
    while (ceiling < estimate + error) {
      Enclosure power = Enclosure.of(base).pow(Math.abs(ceiling), precision);
      Enclosure left = numerator.apply(precision);
      Enclosure right = denominator.apply(precision);
      if (ceiling < 0) {
        left = left.times(power, precision);
      } else {
        right = right.times(power, precision);
      }
      if (left.isAtMost(right)) {
        break;
      } else if (left.exceeds(right)) {
        ceiling++;
      } else {
        precision = Math.multiplyExact(precision, 2);
      }
    }
    return ceiling;
  }
}
