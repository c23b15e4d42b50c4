package org.absnormal.diagonal;

import java.util.Arrays;
import org.absnormal.conversion.Grid;
import org.absnormal.conversion.Run;
import org.absnormal.gambler.Gambler;
import org.absnormal.work.Seam;
import reactor.core.publisher.Flux;

/**
 * Every base that bets, ordered by its bound, the largest first. Those that no bit will need for a
 * while are left to lag, and catch up in long runs on other cores.
 */
final class Branches {
  /** Bits from one look at the lagging branches to the next. */
  private static final int PACE = 256;

  /** A shorter run is not worth handing to another thread. */
  private static final int SHORTEST_RUN = 900;

  private final Gambler gambler;
  private final Flux<Run> bits;
  private final Crew crew;
  private Branch[] order = new Branch[0];

  /** The next base to bet. */
  private Branch newcomer;

  /** The smallest sum that has decided a bit since the last look, as a power of 2. */
  private long depth = Long.MAX_VALUE;

  Branches(Gambler gambler, Flux<Run> bits, Crew crew) {
    this.gambler = gambler;
    this.bits = bits;
    this.crew = crew;
    this.newcomer = Branch.subscribe(gambler, bits, 2);
  }

  int size() {
    return order.length;
  }

  Branch get(int index) {
    return order[index];
  }

  /** Admits the bases that bet on the bit after this many. */
  void beforeBit(long position) {
    while (position >= newcomer.firstBet()) {
      if (position - newcomer.position() > SHORTEST_RUN) {
        newcomer.catchUp(position, crew);
      }
      order = Arrays.copyOf(order, order.length + 1);
      order[order.length - 1] = newcomer;
      newcomer = Branch.subscribe(gambler, bits, newcomer.base() + 1);
      sort(order.length);
    }
    if (position % PACE == 0 && depth != Long.MAX_VALUE) {
      Seam.cross(() -> pace(position));
    }
  }

  /**
   * If a branch lags far behind this many bits, moves it on by one long run and puts it in its new
   * place among those after it. Returns whether it did.
   */
  boolean renewBound(int index, long position) {
    Branch branch = order[index];
    if (position - branch.position() <= Backlog.SHORT_RUN) {
      return false;
    }
    Seam.cross(branch::advance);
    sink(index);
    return true;
  }

  /**
   * Notes that the first {@code consulted} branches have new bounds, and that the sum which decided
   * was about 2^exponent in their scale.
   */
  void afterBit(long position, int consulted, long exponent) {
    depth = Math.min(depth, exponent + position);
    sort(consulted);
  }

  /**
   * A bound doubles with each bit of lag, so a branch 2^−k below the sum is needed within k bits.
   */
  private void pace(long position) {
    for (Branch branch : order) {
      catchUpWithin(branch, position, depth - (branch.bound() + branch.position()));
    }
    sort(order.length);
    depth = Long.MAX_VALUE;
    long wait = newcomer.firstBet() - position;
    if (wait < position / 8) {
      catchUpWithin(newcomer, position, wait);
    }
  }

  private void catchUpWithin(Branch branch, long position, long slack) {
    long run = runWithin(position, slack);
    if (run >= SHORTEST_RUN) {
      branch.catchUp(position - position % run, crew);
    }
  }

  /**
   * Returns the length of run for a branch that is needed so many bits after its last. At a rounder
   * position all conversions have long work at once, so the runs before it are short: that leaves
   * most of the slack for the last.
   */
  static long runWithin(long position, long slack) {
    long run = Grid.blockWithin(slack - slack / 4);
    return run >= 4 * SHORTEST_RUN && position / run % 4 == 3 ? run / 4 : run;
  }

  /** Restores the order, which still holds after the first {@code changed}. */
  private void sort(int changed) {
    for (int i = changed - 1; i >= 0; i--) {
      sink(i);
    }
  }

  private void sink(int index) {
    Branch branch = order[index];
    for (int j = index + 1; j < order.length && order[j].bound() > branch.bound(); j++) {
      order[j - 1] = order[j];
      order[j] = branch;
    }
  }
}
