package org.absnormal.gambler.lz;

import org.absnormal.work.Seam;

/**
 * Brings the tops of a {@link PhraseTree} that the next few bits will read into the cache. Thirty
 * misses at once take as long as two or three in turn. None of this bears on a bit.
 */
final class Preloader {
  /** So many tops have their running sums in one cache line. */
  static final int RANGE = 16;

  /** So many have their blocks in one. */
  private static final int LINE = 8;

  /** The parts that four more bits cut [y] into. Their ends are the points of those bits. */
  private static final int PARTS = 16;

  private final UpperLevels upper;
  private final Blocks blocks;
  private final Runnable loadGrid = this::loadGrid;

  /** A later phrase is seldom needed twice while [y] is wider than b leaves of the one before. */
  private final double widest;

  /** For the cursor's phrase and for later ones: the spans that the last grid serves. */
  private final double[] longest = new double[2];

  private final double[] shortest = new double[2];

  // The next grid, in tops.
  private double start;
  private double length;

  /** Keeps the compiler from dropping loads. */
  @SuppressWarnings("unused")
  private long loaded;

  Preloader(int base, UpperLevels upper, Blocks blocks) {
    this.upper = upper;
    this.blocks = blocks;
    this.widest = (double) upper.tops * base;
  }

  /** Loads a {@link #RANGE} of tops. */
  void range(int first) {
    long sum = 0;
    for (int top = first; top < first + RANGE; top += 5) {
      sum += load(top);
    }
    loaded = sum;
  }

  /**
   * Notes that l + halves·(r − l)/2 has reached a top, where [y] spans so many. Unless the last
   * grid serves, it loads one over [y].
   */
  void reach(int top, int halves, double span, boolean fromCursor) {
    int phrase = fromCursor ? 0 : 1;
    if ((span > longest[phrase] || span < shortest[phrase]) && span > 2 && span <= widest) {
      longest[phrase] = span;
      shortest[phrase] = span <= LINE * PARTS ? 0 : span / (PARTS - 1);
      start = top + 0.5 - span * halves / 2;
      length = span;
      Seam.call(loadGrid);
    }
  }

  /** Counts in 2^−32 of all tops, since past a leaf's end the next phrase starts again at 0. */
  private void loadGrid() {
    double unit = 0x1p32 / upper.tops;
    int place = (int) (long) (start * unit);
    int step = (int) (long) (length * unit / PARTS);
    long sum = 0;
    for (int i = 0; i <= PARTS; i++, place += step) {
      sum += load((int) ((Integer.toUnsignedLong(place) * upper.tops) >>> 32));
    }
    loaded = sum;
  }

  private long load(int top) {
    return blocks.load(top) + upper.load(top);
  }
}
