package org.absnormal.stream;

import java.util.Set;
import org.absnormal.Snapshot;
import org.absnormal.work.Halt;
import org.reactivestreams.Subscriber;

/** Runs a {@link Race} of its own along the bits, in the heap that the engine and others leave. */
final class CapitalCursor extends Cursor<Snapshot> {
  private final Halt halt = new Halt();
  private final Race race;
  private final long end;
  private final long every;
  private long claimed;
  private boolean finished;

  CapitalCursor(
      Streams shared,
      Subscriber<? super Snapshot> subscriber,
      long end,
      long every,
      Set<Integer> bases) {
    super(shared, subscriber);
    this.race = new Race(bases);
    this.end = end;
    this.every = every;
  }

  @Override
  boolean isFinished() {
    return finished;
  }

  @Override
  boolean isAtLimit() {
    return nextSnapshot() > shared.computation().limit();
  }

  @Override
  boolean advance() {
    long from = race.position();
    long snapshot = nextSnapshot();
    long to = Math.min(snapshot, Race.nextStop(from, every));
    race.plan(2, to, shared.freeHeap(to) + claimed);
    claim(race.heap());
    if (!shared.computation().demand(this, to, end)) {
      return false;
    }
    halt.run(() -> race.read(shared.known().slice(from, to)));
    if (to == snapshot) {
      finished = to == end;
      emit(race.snapshot());
    }
    return true;
  }

  @Override
  void fail(Throwable error) {
    super.fail(error);
    halt.raise();
  }

  @Override
  void detach() {
    halt.raise();
    super.detach();
  }

  @Override
  void release() {
    race.release();
    claim(0);
  }

  private long nextSnapshot() {
    long position = race.position();
    return position + Math.min(every - position % every, end - position);
  }

  private void claim(long bytes) {
    long more = bytes - claimed;
    claimed = bytes;
    shared.claimHeap(more);
  }
}
