package org.absnormal.arithmetic;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A number to multiply by, which can keep its transforms for the next time. Not thread-safe. */
public final class Factor {
  /** Words in the shorter operand from which the transform beats the schoolbook. */
  private static final int FFT_WORDS = 48;

  /** Bits below a middle product that are computed only to settle its carry. */
  private static final int GUARD = 128;

  private final Natural value;
  private final Operand operand;

  /** By the plan and the number of words that it packs. */
  private @Nullable Map<Long, double[]> spectra;

  public Factor(Natural value) {
    this.value = value;
    this.operand = Operand.of(value);
  }

  public Natural value() {
    return value;
  }

  /** Keeps transforms from now on. Each takes ten to fifteen times the number's memory. */
  public void keepTransforms() {
    if (spectra == null) {
      spectra = new HashMap<>();
    }
  }

  /** Returns the exact product. */
  public Natural times(Natural other) {
    return slice(other, 0, 64L * (value.size + other.size));
  }

  /**
   * Returns the bits {@code from} to {@code to} of the product: ⌊this·other / 2^from⌋ − δ modulo
   * 2^(to−from), where δ is 0 or 1. It is 0 if {@code from} is 0.
   *
   * <p>The bits above {@code to} are allowed to wrap around onto those below {@code from}, so the
   * middle third of a product needs a transform of only two thirds.
   */
  public Natural slice(Natural other, long from, long to) {
    Operand x = Operand.of(other);
    long zeros = 64L * (x.from() + operand.from());
    long low = from - zeros;
    long high = Math.min(to - zeros, x.bits() + operand.bits());
    if (high <= Math.max(low, 0) || x.length() == 0 || operand.length() == 0) {
      return Natural.ZERO;
    }
    int words = Natural.wordsFor(high);
    x = x.limit(words);
    Operand y = operand.limit(words);
    int column = (int) Math.max(0, (low - GUARD) / 64);
    if (Math.min(words - column, Math.min(x.length(), y.length())) < FFT_WORDS) {
      return Schoolbook.columns(x, y, column, words).slice(low - 64L * column, high - 64L * column);
    }
    long all = x.bits() + y.bits();
    if (low < GUARD) {
      Plan plan = Plan.covering(all + 1, x, y);
      return convolve(plan, x, y, 0, high, 0).slice(low, high);
    }
    Plan plan = Plan.covering(Math.max(high, all - low + GUARD), x, y);
    int first = (int) ((low - 64) / plan.width());
    long start = (long) first * plan.width();
    // Limbs are under 2^51, so those skipped and those wrapped around move the sum by under 2^55
    // either way. Taking 2^56 off makes it a lower bound, and short by under 2^(low−7).
    Natural sum = convolve(plan, x, y, first, high - start, -(1L << 56));
    return sum.slice(low - start, high - start);
  }

  /** Returns ⌊this·other / 2^bits⌋ or one less, but not below 0. */
  public Natural high(Natural other, long bits) {
    long length = value.bitLength() + other.bitLength();
    // The product is at least 2^(length−2). Only a quotient of 0 could wrap around.
    return length - 2 < bits ? times(other).shiftRight(bits) : slice(other, bits, length);
  }

  /** Multiplies by the plan. The last three arguments are those of {@link Plan#unpack}. */
  private Natural convolve(Plan plan, Operand x, Operand y, int firstLimb, long bits, long carry) {
    Fft fft = new Fft(plan.leaf(), plan.depth());
    Long key = ((long) plan.limbs() << 32) + 32L * y.length() + plan.width();
    double[] spectrum = spectra == null ? null : spectra.get(key);
    if (spectrum == null) {
      spectrum = spectra == null ? Scratch.borrow(plan.limbs()) : new double[plan.limbs()];
      fft.transform(plan.pack(y, spectrum));
      if (spectra != null) {
        spectra.put(key, spectrum);
      }
    }
    double[] product = plan.pack(x, Scratch.borrow(plan.limbs()));
    fft.multiply(product, spectrum);
    Natural result = plan.unpack(product, firstLimb, bits, carry);
    Scratch.giveBack(product);
    if (spectra == null) {
      Scratch.giveBack(spectrum);
    }
    return result;
  }
}
