package org.absnormal.arithmetic;

import java.lang.ref.SoftReference;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.absnormal.work.Seam;

/** The powers of one base and their reciprocals, as a rule computed once. Not thread-safe. */
public final class Powers {
  /** Bits up to which a reciprocal comes from long division. */
  private static final int NEWTON_BITS = 1024;

  /** Longer roots, held by every base, would crowd the heap of a long job. */
  private static final int LONGEST_ROOT = 1 << 24;

  private final int base;
  private final Map<Long, Factor> powers = new HashMap<>();
  private final Map<Long, SoftReference<Natural>> roots = new HashMap<>();
  private final Map<Long, Natural> reciprocals = new HashMap<>();
  private final Map<Long, Long> reciprocalPrecisions = new HashMap<>();
  private long keptBits;
  private long longestBits = Long.MAX_VALUE;

  public Powers(int base) {
    this.base = base;
  }

  /** Lets the powers of up to this many bits keep their transforms. */
  public void keepTransformsUpTo(long bits) {
    keptBits = bits;
  }

  /** Has longer powers computed anew each time. */
  public void keepPowersUpTo(long bits) {
    longestBits = bits;
  }

  /**
   * Returns a power that is needed once, in a rising series. While memory is ample, it is held as
   * the root of a later one.
   */
  public Natural single(long exponent) {
    Natural power = unkept(exponent);
    roots.keySet().removeIf(root -> root <= exponent / 2);
    if (power.bitLength() <= LONGEST_ROOT) {
      roots.put(exponent, new SoftReference<>(power));
    }
    return power;
  }

  private Natural unkept(long exponent) {
    Factor kept = powers.get(exponent);
    SoftReference<Natural> root = roots.get(exponent);
    Natural known = kept != null ? kept.value() : root == null ? null : root.get();
    if (known != null) {
      return known;
    }
    return raise(exponent < 2 ? Natural.ONE : unkept(exponent / 2), exponent);
  }

  private Factor compute(long exponent) {
    Natural power = raise(exponent < 2 ? Natural.ONE : get(exponent / 2).value(), exponent);
    Factor factor = new Factor(power);
    if (power.bitLength() <= longestBits) {
      powers.put(exponent, factor);
    }
    return factor;
  }

  private Natural raise(Natural root, long exponent) {
    return root.times(root).times(exponent % 2 == 1 ? base : 1);
  }

  public Factor get(long exponent) {
    Factor known = powers.get(exponent);
    Factor power = known != null ? known : Seam.get(() -> compute(exponent));
    if (power.value().bitLength() <= keptBits) {
      power.keepTransforms();
    }
    return power;
  }

  /**
   * Returns 2^(precision + κ) / base^exponent from below and within 2, where κ is the power's bit
   * length.
   */
  public Natural reciprocal(long exponent, long precision) {
    long known = reciprocalPrecisions.getOrDefault(exponent, 0L);
    Natural reciprocal = reciprocals.get(exponent);
    if (reciprocal == null || known < precision) {
      Natural power = get(exponent).value();
      known = precision;
      reciprocal = reciprocal(power, power.bitLength(), precision);
      reciprocals.put(exponent, reciprocal);
      reciprocalPrecisions.put(exponent, known);
    }
    return reciprocal.shiftRight(known - precision);
  }

  /** Newton's iteration, which approaches 1/d from below. Here 2^(length−1) ≤ d ≤ 2^length. */
  private static Natural reciprocal(Natural d, long length, long precision) {
    if (length > precision + 8) {
      // Rounding d up to its top bits keeps the result a lower bound, and costs it 2^−6.
      Natural top = d.shiftRight(length - precision - 8).plus(Natural.ONE);
      return reciprocal(top, precision + 8, precision);
    }
    if (precision <= NEWTON_BITS) {
      BigInteger one = BigInteger.ONE.shiftLeft((int) (precision + length));
      return Natural.of(one.divide(d.toBigInteger()));
    }
    long half = precision / 2 + 8;
    Natural guess = reciprocal(d, length, half);
    Natural shortfall = Natural.powerOfTwo(half + length).minus(d.times(guess));
    Natural step = guess.times(shortfall).shiftRight(2 * half + length - precision);
    return guess.shiftLeft(precision - half).plus(step);
  }
}
