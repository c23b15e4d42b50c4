package org.absnormal.analysis.statistics;

import java.util.Arrays;
import java.util.BitSet;
import org.absnormal.Digits;
import org.absnormal.analysis.work.Job;

/**
 * Finds the discrepancy of N digits without sorting their N points.
 *
 * <p>Call the number of points below α, less α·N, the excess at α. One pass counts the points in
 * equal cells, which gives the excess at every edge. Within a cell it is at most the excess at the
 * right edge plus the cell's share of N, and at least that at the left edge less the share. Few
 * cells can then beat the best edge, and a second pass sorts the points of those alone. A cell with
 * too many points to sort, as periodic digits give, is cut into cells in its turn.
 *
 * <p>A point is kept to 48 bits. Moving every point by ε moves the discrepancy by at most N·ε,
 * which is under 10⁻⁵ for any run.
 */
final class DiscrepancySearch {
  private static final int POINT_BITS = 48;
  private static final long ONE = 1L << POINT_BITS;

  /** Above N/2⁴⁸, so that a cell that cannot be cut is never open. */
  private static final double TOLERANCE = 1e-4;

  /**
   * A cell's share is from once to twice this: well below the discrepancy even of balanced digits,
   * or most cells would stay open. It also keeps each table under a byte a digit.
   */
  private static final int POINTS_PER_CELL = 16;

  private static final int LEAST_ROOM = 256;
  private static final int BATCH = 2048;

  private final Digits digits;
  private final int length;
  private final Job job;

  /** The most cells in a table, and the most points that are sorted at a time. */
  private final int room;

  private double largest;

  private DiscrepancySearch(Digits digits, int length, Job job) {
    this.digits = digits;
    this.length = length;
    this.job = job;
    this.room = Math.max(LEAST_ROOM, length / POINTS_PER_CELL);
  }

  /** Returns the discrepancy of the first {@code length} digits, to three decimals. */
  static Discrepancy of(Digits digits, int length, Job job) {
    DiscrepancySearch search = new DiscrepancySearch(digits, length, job);
    search.new Cells(0, POINT_BITS, 0).search();
    return new Discrepancy(digits.base(), length, Math.rint(1000 * search.largest) / 1000);
  }

  private double excess(long point, int below) {
    return below - point * (length / (double) ONE);
  }

  /** Makes the points from the last to the first, so that each follows from the one before. */
  private final class Pass {
    private final long[] points = new long[BATCH];
    private int left = length;
    private double scaled;

    /** Fills {@link #points} and returns with how many, which is 0 at the end. */
    int next() {
      job.check();
      int count = Math.min(BATCH, left);
      // Each step divides the earlier rounding errors by the base, so they never add up to a unit.
      double shrink = 1.0 / digits.base();
      double place = ONE * shrink;
      double point = scaled;
      for (int i = 0; i < count; i++) {
        point = point * shrink + digits.digitAt(left - 1 - i) * place;
        points[i] = Math.min((long) point, ONE - 1);
      }
      scaled = point;
      left -= count;
      return count;
    }
  }

  /** The equal cells of a range of 2^bits from {@code start}. */
  private final class Cells {
    private final long start;
    private final int shift;
    private final int cells;

    /** How many of all the points lie below each edge. */
    private final int[] below;

    Cells(long start, int bits, int belowStart) {
      this.start = start;
      this.shift = Math.max(0, bits - Integer.numberOfTrailingZeros(Integer.highestOneBit(room)));
      this.cells = 1 << (bits - shift);
      this.below = new int[cells + 1];
      below[0] = belowStart;
    }

    void search() {
      count();
      BitSet chosen = new BitSet(cells);
      int points = 0;
      for (int cell = 0; cell < cells; cell++) {
        if (!isOpen(cell)) {
          continue;
        }
        int inside = below[cell + 1] - below[cell];
        if (inside > room) {
          new Cells(edge(cell), shift, below[cell]).search();
          continue;
        }
        if (points + inside > room) {
          sort(chosen, points);
          chosen.clear();
          points = 0;
        }
        chosen.set(cell);
        points += inside;
      }
      if (points > 0) {
        sort(chosen, points);
      }
    }

    private void count() {
      Pass pass = new Pass();
      for (int count = pass.next(); count > 0; count = pass.next()) {
        for (int i = 0; i < count; i++) {
          long cell = cellOf(pass.points[i]);
          if (cell < cells) {
            below[(int) cell + 1]++;
          }
        }
      }
      for (int cell = 1; cell <= cells; cell++) {
        below[cell] += below[cell - 1];
        beat(Math.abs(excess(edge(cell), below[cell])));
      }
    }

    /** Returns whether a point in the cell could beat the largest excess so far. */
    private boolean isOpen(int cell) {
      return excess(edge(cell), below[cell + 1]) > largest + TOLERANCE
          || -excess(edge(cell + 1), below[cell]) > largest + TOLERANCE;
    }

    private void sort(BitSet chosen, int total) {
      long[] points = new long[total];
      int found = 0;
      Pass pass = new Pass();
      for (int count = pass.next(); count > 0; count = pass.next()) {
        for (int i = 0; i < count; i++) {
          long cell = cellOf(pass.points[i]);
          if (cell < cells && chosen.get((int) cell)) {
            points[found++] = pass.points[i];
          }
        }
      }
      Arrays.sort(points);
      int rank = 0;
      for (long point : points) {
        rank = Math.max(rank, below[(int) cellOf(point)]);
        beat(-excess(point, rank));
        beat(excess(point, ++rank));
      }
    }

    /** A point before the range wraps round to a cell beyond it. */
    private long cellOf(long point) {
      return ((point - start) & (ONE - 1)) >>> shift;
    }

    private long edge(int cell) {
      return start + ((long) cell << shift);
    }

    private void beat(double distance) {
      if (distance > largest) {
        largest = distance;
      }
    }
  }
}
