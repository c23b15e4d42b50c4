package org.absnormal.analysis.statistics;

import java.util.List;
import java.util.Optional;
import org.absnormal.Digits;
import org.absnormal.analysis.work.Job;

/**
 * The bits of the left end l of a sample's interval [l, r), from which each base converts about
 * three times as fast as from the sample.
 *
 * <p>The sample's certain digits are those of l, as far as the cell that they name reaches r. That
 * is decided from the next few digits of l, and left open if rounding could matter.
 */
final class LeftEnd {
  /** So many bits of l are computed beyond those that the sample holds. */
  private static final int GUARD_BITS = 128;

  /** These put a cell's end within 2⁻²⁴ of the interval's width, in any base. */
  private static final int TAIL_BITS = 40;

  /** The logarithms are below 2³⁰ and a few ulps off, so their difference is right to 10⁻⁵. */
  private static final double MARGIN = 1e-4;

  private final double sampleBits;
  private final Digits bits;
  private final Job job;

  LeftEnd(Digits sample, Job job) {
    double log2 = Expansions.log2(sample.base());
    Digits zeros = Digits.of(sample.base(), new int[(int) Math.ceil(GUARD_BITS / log2)]);
    this.sampleBits = sample.length() * log2;
    this.bits = Expansions.convert(Digits.concat(sample.base(), List.of(sample, zeros)), 2, job);
    this.job = job;
  }

  /** Returns the sample's certain digits in a base, or nothing if only exact work can tell. */
  Optional<Digits> certainDigits(int base) {
    Digits left = Expansions.convert(bits, base, job);
    double log2 = Expansions.log2(base);
    double places = sampleBits / log2;
    // No deeper cell is as wide as the interval.
    int depth = (int) places;
    int tailEnd = depth + (int) Math.ceil(TAIL_BITS / log2);
    if (Math.abs(places - Math.rint(places)) < MARGIN || left.length() < tailEnd) {
      return Optional.empty();
    }
    double tail = 0;
    for (int i = tailEnd - 1; i >= depth; i--) {
      tail = (tail + left.digitAt(i)) / base;
    }
    // The distance from l to the end of its cell, in widths of the interval.
    double room = (1 - tail) * Math.pow(base, places - depth);
    if (Math.abs(room - 1) < MARGIN) {
      return Optional.empty();
    }
    if (room < 1) {
      // The interval reaches into the next cell, and so the carry's digits are in doubt.
      do {
        depth--;
      } while (left.digitAt(depth) == base - 1);
    }
    return Optional.of(left.slice(0, depth));
  }
}
