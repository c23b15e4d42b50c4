package org.absnormal.diagonal;

import org.absnormal.conversion.Grid;
import org.absnormal.conversion.Run;
import org.absnormal.conversion.Tape;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/**
 * A branch's subscription to the log, and the run that it last emitted.
 *
 * <p>It serves most bits, so it does without atomics. That is safe because requests come one at a
 * time, and never from within a signal.
 */
final class Backlog implements Subscription, Run {
  /** A backlog up to this long is one run, wherever it ends. */
  static final int SHORT_RUN = 1 << 10;

  /** This bounds the memory for a run's digits, and the wait for a cancelled run to end. */
  private static final int LONGEST_RUN = 1 << 24;

  private final BitLog log;
  private final Subscriber<? super Run> subscriber;
  private long start;
  private long end;
  private volatile boolean cancelled;

  Backlog(BitLog log, Subscriber<? super Run> subscriber) {
    this.log = log;
    this.subscriber = subscriber;
  }

  @Override
  public void request(long count) {
    // Branches request one at a time, and the JIT would copy both operators into each turn of a
    // loop.
    if (count == 1) {
      emit();
      return;
    }
    for (long left = count; left > 0 && !cancelled; left--) {
      emit();
    }
  }

  private void emit() {
    start = end;
    end = Math.min(log.length(), start + LONGEST_RUN);
    if (end - start > SHORT_RUN) {
      end = Grid.roundestBetween(start, end);
    }
    if (!cancelled) {
      subscriber.onNext(this);
    }
  }

  @Override
  public void cancel() {
    cancelled = true;
  }

  @Override
  public int base() {
    return 2;
  }

  @Override
  public int length() {
    return (int) (end - start);
  }

  @Override
  public Tape tape() {
    return log::wordAt;
  }

  @Override
  public long value(int from, int count) {
    return log.wordAt(start + from) >>> (64 - count);
  }
}
