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
 * <p>A point is cut to a block of 42 to 57 bits. Moving every point by ε moves the discrepancy by
 * at most N·ε, which is under 10⁻⁴ for digits that hold a billion bits.
 */
final class DiscrepancySearch {
  /** Above that error, so that a cell that cannot be cut is never open. */
  private static final double TOLERANCE = 1e-4;

  /**
   * A cell's share must be well below the discrepancy, or most cells stay open. That is near √N for
   * most digits, so this many times √N cells are tried first, which stay in a processor's cache.
   */
  private static final int CELLS_PER_ROOT = 32;

  /** Fine enough for balanced digits too, and keeps all the tables to about a byte a digit. */
  private static final int POINTS_PER_CELL = 16;

  private static final int LEAST_ROOM = 256;

  private final Digits digits;
  private final int length;
  private final Job job;

  /** The most cells in a table, and the most points that are sorted at a time. */
  private final int room;

  /** The digits of a point that are kept. */
  private final int depth;

  /** The share of N that falls to one block of that depth. */
  private final double share;

  private double largest;

  private DiscrepancySearch(Digits digits, int length, Job job) {
    this.digits = digits;
    this.length = length;
    this.job = job;
    this.room = Math.max(LEAST_ROOM, length / POINTS_PER_CELL);
    this.depth = (int) (Blocks.MOST_BITS / Expansions.log2(digits.base()));
    this.share = length / (double) Blocks.count(digits.base(), depth);
  }

  /** Returns the discrepancy of the first {@code length} digits, to three decimals. */
  static Discrepancy of(Digits digits, int length, Job job) {
    DiscrepancySearch search = new DiscrepancySearch(digits, length, job);
    search.search(0, Blocks.count(digits.base(), search.depth), 0);
    return new Discrepancy(digits.base(), length, Math.rint(1000 * search.largest) / 1000);
  }

  /** Searches a range of blocks, below which lie so many points. */
  private void search(long start, long end, int below) {
    int coarse = (int) Math.min(room, CELLS_PER_ROOT * Math.sqrt(length + 1.0));
    if (coarse == room || !new Cells(start, end, below, coarse).searchQuickly()) {
      new Cells(start, end, below, room).search();
    }
  }

  private double excess(long point, int below) {
    return below - point * share;
  }

  /** The equal cells of a range of blocks. The last may be narrower. */
  private final class Cells {
    private final long start;
    private final long end;
    private final int shift;
    private final int cells;

    /** How many of all the points lie below each edge. */
    private final int[] below;

    Cells(long start, long end, int belowStart, int most) {
      this.start = start;
      this.end = end;
      this.shift = Long.SIZE - Long.numberOfLeadingZeros((end - start - 1) / most);
      this.cells = (int) cellOf(end - 1) + 1;
      this.below = new int[cells + 1];
      below[0] = belowStart;
    }

    /** Settles the open cells, unless that takes more than one sort. */
    boolean searchQuickly() {
      BitSet open = count();
      int points = open.stream().map(this::inside).filter(inside -> inside <= room).sum();
      if (points <= room) {
        settle(open);
      }
      return points <= room;
    }

    void search() {
      settle(count());
    }

    private void settle(BitSet open) {
      // No BitSet, whose test for its last word in use is a branch that the pass would mispredict.
      boolean[] chosen = new boolean[cells];
      int points = 0;
      for (int cell = open.nextSetBit(0); cell >= 0; cell = open.nextSetBit(cell + 1)) {
        if (inside(cell) > room) {
          if (isOpen(cell)) {
            DiscrepancySearch.this.search(edge(cell), edge(cell + 1), below[cell]);
          }
          continue;
        }
        if (points + inside(cell) > room) {
          sort(chosen, points);
          Arrays.fill(chosen, false);
          points = 0;
        }
        chosen[cell] = true;
        points += inside(cell);
      }
      if (points > 0) {
        sort(chosen, points);
      }
    }

    /** Counts the points, and returns the cells that are then open. */
    private BitSet count() {
      Blocks pass = new Blocks(digits, length, depth, job);
      for (int count = pass.next(); count > 0; count = pass.next()) {
        for (int i = 0; i < count; i++) {
          long cell = cellOf(pass.values[i]);
          if (cell < cells) {
            below[(int) cell + 1]++;
          }
        }
      }
      for (int cell = 1; cell <= cells; cell++) {
        below[cell] += below[cell - 1];
        beat(Math.abs(excess(edge(cell), below[cell])));
      }
      BitSet open = new BitSet(cells);
      for (int cell = 0; cell < cells; cell++) {
        if (isOpen(cell)) {
          open.set(cell);
        }
      }
      return open;
    }

    private int inside(int cell) {
      return below[cell + 1] - below[cell];
    }

    /** Returns whether a point in the cell could beat the largest excess so far. */
    private boolean isOpen(int cell) {
      return excess(edge(cell), below[cell + 1]) > largest + TOLERANCE
          || -excess(edge(cell + 1), below[cell]) > largest + TOLERANCE;
    }

    private void sort(boolean[] chosen, int total) {
      long[] points = new long[total];
      int found = 0;
      Blocks pass = new Blocks(digits, length, depth, job);
      for (int count = pass.next(); count > 0; count = pass.next()) {
        for (int i = 0; i < count; i++) {
          long cell = cellOf(pass.values[i]);
          if (cell < cells && chosen[(int) cell]) {
            points[found++] = pass.values[i];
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
      return ((point - start) & Long.MAX_VALUE) >>> shift;
    }

    private long edge(int cell) {
      return Math.min(end, start + ((long) cell << shift));
    }

    private void beat(double distance) {
      if (distance > largest) {
        largest = distance;
      }
    }
  }
}
