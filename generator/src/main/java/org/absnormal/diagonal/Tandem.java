package org.absnormal.diagonal;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;

/**
 * Brings many branches up to one bit on two cores, for a number whose bases cannot lag.
 *
 * <p>A bit takes less time than waking a thread, so a partner from the crew spins for its share
 * while bits keep coming. The share is only offered: if nobody has taken it by the time that the
 * diagonalizer has done its own, it does both. Timing thus decides who asks a branch, and no more.
 */
final class Tandem {
  /** Fewer branches are not worth the traffic between two caches. */
  private static final int FEWEST = 8;

  /** Bits between two reviews. A partner is called only at a review, so short jobs have none. */
  private static final int REVIEW = 1 << 10;

  /** Spins after which the partner leaves, or the diagonalizer gives its core away. */
  private static final int PATIENCE = 1 << 12;

  /** Reviews that pass without a partner, after one that found the cores taken by other work. */
  private static final int RESPITE = 64;

  private static final int FREE = 0;
  private static final int OFFERED = 1;
  private static final int TAKEN = 2;

  private final Branches branches;
  private final Crew crew;
  private final Share share = new Share();
  private Crew.@Nullable Job partner;

  /**
   * How many more branches than half the diagonalizer keeps. Seldom moved, for the caches' sake.
   */
  private int surplus;

  private int respite;

  // Since the last review.
  private int bits;
  private int waits;
  private long stalled;
  private long since = System.nanoTime();

  /** The branches on offer. Whoever changed the state last may use the other fields. */
  private static final class Share {
    final AtomicInteger state = new AtomicInteger(FREE);
    int from;
    int to;
    long position;
    @Nullable Throwable failure;
  }

  Tandem(Branches branches, Crew crew) {
    this.branches = branches;
    this.crew = crew;
  }

  /** Has these branches make their wagers on the bit after so many, if that saves time. */
  void prepare(int from, int to, long position) {
    if (to - from < FEWEST) {
      return;
    }
    if (++bits == REVIEW) {
      review(to - from);
    }
    if (partner == null || respite > 0) {
      return;
    }
    share.from = Math.max(from, Math.min((from + to) / 2 + surplus, to));
    share.to = to;
    share.position = position;
    share.state.setRelease(OFFERED);
    try {
      advance(from, share.from, position);
    } finally {
      takeBackOrAwait();
    }
    if (share.failure != null) {
      throw Exceptions.propagate(share.failure);
    }
  }

  private void takeBackOrAwait() {
    int state = share.state.get();
    if (state == FREE || (state == OFFERED && share.state.compareAndSet(OFFERED, FREE))) {
      return;
    }
    waits++;
    for (int spins = 0; spins < PATIENCE; spins++) {
      if (share.state.get() == FREE) {
        return;
      }
      Thread.onSpinWait();
    }
    long start = System.nanoTime();
    while (share.state.get() != FREE) {
      Thread.yield();
    }
    stalled += System.nanoTime() - start;
  }

  private void review(int count) {
    long now = System.nanoTime();
    respite = 2 * stalled > now - since ? RESPITE : Math.max(0, respite - 1);
    if (partner != null && !partner.isDone()) {
      int step = waits > REVIEW * 3 / 4 ? 1 : waits < REVIEW / 8 ? -1 : 0;
      surplus = Math.max(-count / 4, Math.min(surplus + step, count / 4));
    } else if (respite == 0) {
      partner = crew.submit(this::serve);
    }
    bits = 0;
    waits = 0;
    stalled = 0;
    since = now;
  }

  private void serve() {
    for (int spins = 0; spins < PATIENCE; spins++) {
      if (share.state.get() == OFFERED && share.state.compareAndSet(OFFERED, TAKEN)) {
        try {
          advance(share.from, share.to, share.position);
        } catch (Throwable thrown) {
          share.failure = thrown;
        }
        share.state.setRelease(FREE);
        spins = 0;
      }
      Thread.onSpinWait();
    }
  }

  private void advance(int from, int to, long position) {
    for (int i = from; i < to; i++) {
      branches.get(i).advance(position);
    }
  }
}
