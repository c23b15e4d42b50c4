package org.absnormal.arithmetic;

import java.util.ArrayList;
import java.util.List;
import org.absnormal.work.Seam;
import org.jspecify.annotations.Nullable;

/** A number to multiply by, which can keep its transforms for the next time. Not thread-safe. */
public final class Factor {
  /** Bits below a middle product that are computed only to settle its carry. */
  private static final int GUARD = 128;

  /** The two arrays of a transform may take an eighth of the heap. A longer product is split. */
  private static final long MOST_LIMBS =
      Math.max(1 << 18, Runtime.getRuntime().maxMemory() / 8 / (2 * Double.BYTES));

  /** Random limbs have a third of the largest mean square. This leaves room for chance. */
  private static final double USUAL_SHARE = 0.36;

  private final Natural value;
  private final Operand operand;
  private @Nullable List<Spectrum> spectra;

  /** The transform of the operand's lowest words. */
  private static final class Spectrum {
    final Plan plan;
    final int words;
    final double[] values;
    final double norm;

    Spectrum(Plan plan, int words, double[] values, double norm) {
      this.plan = plan;
      this.words = words;
      this.values = values;
      this.norm = norm;
    }
  }

  /** The limbs of a product before rounding, which the next may overwrite, and their error. */
  static final class Convolution {
    final double[] limbs;
    final double errorBound;

    Convolution(double[] limbs, double errorBound) {
      this.limbs = limbs;
      this.errorBound = errorBound;
    }
  }

  public Factor(Natural value) {
    this.value = value;
    this.operand = Operand.of(value);
  }

  public Natural value() {
    return value;
  }

  /** Keeps transforms from now on. Each takes nine to thirteen times the number's memory. */
  public void keepTransforms() {
    if (spectra == null) {
      spectra = new ArrayList<>();
    }
  }

  /** Returns this factor if it keeps its transforms, and otherwise a copy that does. */
  public Factor keeping() {
    if (spectra != null) {
      return this;
    }
    Factor copy = new Factor(value);
    copy.keepTransforms();
    return copy;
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
    return Seam.get(() -> slice(Kernels.best(), MOST_LIMBS, other, from, to));
  }

  Natural slice(Kernel kernel, long mostLimbs, Natural other, long from, long to) {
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
    if (Math.min(words - column, Math.min(x.length(), y.length())) < kernel.shortestOperand()) {
      long[] columns = Schoolbook.columns(x, y, column, words);
      return Natural.cut(columns, low - 64L * column, high - 64L * column);
    }
    return transformed(kernel, mostLimbs, x, y, low, high, USUAL_SHARE);
  }

  /**
   * Returns a {@link #slice} of x·y by the transform. It plans for a share of the largest norms,
   * and starts again if the true ones prove too large. A share over 1 covers all operands.
   */
  private Natural transformed(
      Kernel kernel, long mostLimbs, Operand x, Operand y, long low, long high, double share) {
    long all = x.bits() + y.bits();
    boolean whole = low < GUARD;
    long cycle = whole ? all + 1 : Math.max(high, all - low + GUARD);
    Plan plan = Plan.covering(kernel, cycle, x.bits(), y.bits(), share);
    if (plan.limbs() > mostLimbs) {
      return new Halves(kernel, mostLimbs).slice(x, y, low, high);
    }
    Convolution product = Seam.get(() -> convolve(plan, x, y));
    if (product.errorBound >= Plan.TOLERANCE) {
      return transformed(kernel, mostLimbs, x, y, low, high, 3 * share);
    }
    int first = whole ? 0 : (int) ((low - 64) / plan.width());
    long start = (long) first * plan.width();
    // Limbs are under 2^51, so those skipped and those wrapped around move the sum by under 2^55
    // either way. Taking 2^56 off makes it a lower bound, and short by under 2^(low−7).
    long addend = whole ? 0 : -(1L << 56);
    return Seam.get(
        () -> new Carrying(plan, product.limbs).bits(first, addend, low - start, high - start));
  }

  /** Returns ⌊this·other / 2^bits⌋ or one less, but not below 0. */
  public Natural high(Natural other, long bits) {
    long length = value.bitLength() + other.bitLength();
    // The product is at least 2^(length−2). Only a quotient of 0 could wrap around.
    return length - 2 < bits ? times(other).shiftRight(bits) : slice(other, bits, length);
  }

  Convolution convolve(Plan plan, Operand x, Operand y) {
    Kernels.expect(plan.limbs());
    Workspace space = Workspace.get();
    Fft fft = new Fft(plan);
    double[] product = space.array(0, plan.doubles());
    if (x.number() == y.number() && x.to() == y.to()) {
      double norm = Seam.get(() -> plan.pack(x, product, space.words));
      Seam.cross(() -> fft.square(product, space.array(1, plan.doubles()), space.spare));
      return new Convolution(product, plan.errorBound(norm * norm));
    }
    Spectrum spectrum = spectrum(plan, fft, y, space);
    double norm = Seam.get(() -> plan.pack(x, product, space.words));
    Seam.cross(() -> fft.multiply(product, spectrum.values, space.spare));
    return new Convolution(product, plan.errorBound(norm * spectrum.norm));
  }

  private Spectrum spectrum(Plan plan, Fft fft, Operand y, Workspace space) {
    Spectrum known = kept(plan, y.length());
    if (known != null) {
      return known;
    }
    double[] values = spectra == null ? space.array(1, plan.doubles()) : new double[plan.doubles()];
    double norm = Seam.get(() -> plan.pack(y, values, space.words));
    Seam.cross(() -> fft.transform(values));
    Spectrum spectrum = new Spectrum(plan, y.length(), values, norm);
    keep(spectrum);
    return spectrum;
  }

  private void keep(Spectrum spectrum) {
    if (spectra != null) {
      spectra.removeIf(old -> old.plan.kernel() != spectrum.plan.kernel());
      spectra.add(spectrum);
    }
  }

  private @Nullable Spectrum kept(Plan plan, int words) {
    for (int i = 0; spectra != null && i < spectra.size(); i++) {
      Spectrum spectrum = spectra.get(i);
      if (spectrum.words == words && spectrum.plan.isLike(plan)) {
        return spectrum;
      }
    }
    return null;
  }
}
