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

  private final Natural value;
  private final Operand operand;
  private @Nullable List<Spectrum> spectra;

  /** The transform of the operand's lowest words. */
  private static final class Spectrum {
    final Plan plan;
    final int words;
    final double[] values;

    Spectrum(Plan plan, int words, double[] values) {
      this.plan = plan;
      this.words = words;
      this.values = values;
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
    return transformed(kernel, mostLimbs, x, y, low, high);
  }

  /** Returns a {@link #slice} of x·y by the transform. */
  private Natural transformed(
      Kernel kernel, long mostLimbs, Operand x, Operand y, long low, long high) {
    long all = x.bits() + y.bits();
    boolean whole = low < GUARD;
    long cycle = whole ? all + 1 : Math.max(high, all - low + GUARD);
    Plan plan = Plan.covering(kernel, cycle, x.bits(), y.bits());
    if (plan.limbs() > mostLimbs) {
      return new Halves(kernel, mostLimbs).slice(x, y, low, high);
    }
    int first = whole ? 0 : (int) ((low - 64) / plan.width());
    long start = (long) first * plan.width();
    // Limbs are under 2^51, so those skipped and those wrapped around move the sum by under 2^55
    // either way. Taking 2^56 off makes it a lower bound, and short by under 2^(low−7).
    long addend = whole ? 0 : -(1L << 56);
    double[] product = Seam.get(() -> convolve(plan, x, y));
    return Seam.get(() -> plan.unpack(product, first, addend, low - start, high - start));
  }

  /** Returns ⌊this·other / 2^bits⌋ or one less, but not below 0. */
  public Natural high(Natural other, long bits) {
    long length = value.bitLength() + other.bitLength();
    // The product is at least 2^(length−2). Only a quotient of 0 could wrap around.
    return length - 2 < bits ? times(other).shiftRight(bits) : slice(other, bits, length);
  }

  /** Returns the limbs of x·y before rounding, in an array that the next product may overwrite. */
  double[] convolve(Plan plan, Operand x, Operand y) {
    int limbs = plan.limbs();
    Kernels.expect(limbs);
    Workspace space = Workspace.get();
    Fft fft = new Fft(plan.kernel(), plan.radix(), plan.depth());
    double[] product = space.array(0, limbs + 2);
    if (x.number() == y.number() && x.to() == y.to()) {
      Seam.cross(() -> plan.pack(x, product, space.words));
      Seam.cross(() -> fft.square(product, space.array(1, limbs), space.spare));
    } else {
      double[] spectrum = spectrum(plan, fft, y, space);
      Seam.cross(() -> plan.pack(x, product, space.words));
      Seam.cross(() -> fft.multiply(product, spectrum, space.spare));
    }
    return product;
  }

  private double[] spectrum(Plan plan, Fft fft, Operand y, Workspace space) {
    double[] known = kept(plan, y.length());
    if (known != null) {
      return known;
    }
    double[] spectrum = spectra == null ? space.array(1, plan.limbs()) : new double[plan.limbs()];
    Seam.cross(() -> plan.pack(y, spectrum, space.words));
    Seam.cross(() -> fft.transform(spectrum));
    keep(new Spectrum(plan, y.length(), spectrum));
    return spectrum;
  }

  private void keep(Spectrum spectrum) {
    if (spectra != null) {
      spectra.removeIf(old -> old.plan.kernel() != spectrum.plan.kernel());
      spectra.add(spectrum);
    }
  }

  private double @Nullable [] kept(Plan plan, int words) {
    for (int i = 0; spectra != null && i < spectra.size(); i++) {
      Spectrum spectrum = spectra.get(i);
      if (spectrum.words == words && spectrum.plan.isLike(plan)) {
        return spectrum.values;
      }
    }
    return null;
  }
}
