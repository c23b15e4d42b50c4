package org.absnormal.stream;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.absnormal.CloseCall;
import org.absnormal.Digits;
import org.absnormal.diagonal.BitLog;
import org.absnormal.gambler.Gambler;
import org.jspecify.annotations.Nullable;

/**
 * One number's bits and the demand for more. While any cursor wants bits that are not there yet,
 * one worker drives the {@link Engine}. It never delivers them, so no subscriber can hold it up.
 */
public final class Computation {
  /** Bits computed beyond the furthest demand, so that the engine keeps going while runs travel. */
  static final int AHEAD = 2048;

  /** Bits between two looks at the demand, and two writes to the store. */
  private static final int BATCH = 1024;

  private final Gambler gambler;
  private final KnownBits known;
  private final BitLog log;
  private final long maxBits;
  private final boolean keepWarm;
  private final Consumer<CloseCall> listener;

  private volatile boolean closed;

  // Guarded by this.
  private final Map<Cursor, Long> wishes = new HashMap<>();
  private final PriorityQueue<Waiter> waiters =
      new PriorityQueue<>(Comparator.comparingLong(Waiter::needed));
  private long furthestWish;
  private boolean driving;
  private @Nullable Engine idleEngine;

  private record Waiter(Cursor cursor, long needed) {}

  public Computation(
      Gambler gambler,
      KnownBits known,
      long maxBits,
      boolean keepWarm,
      Consumer<CloseCall> listener) {
    this.gambler = gambler;
    this.known = known;
    this.log = known.log();
    this.maxBits = maxBits;
    this.keepWarm = keepWarm;
    this.listener = listener;
  }

  public long published() {
    return known.published();
  }

  /** Returns the most bits that can ever be served. */
  public long limit() {
    return Math.max(maxBits, known.published());
  }

  public void close() {
    List<Cursor> cursors;
    synchronized (this) {
      closed = true;
      cursors = List.copyOf(wishes.keySet());
      dropIdleEngine();
    }
    cursors.forEach(cursor -> cursor.fail(closedError()));
    known.close();
  }

  Digits slice(long from, long to) {
    return log.slice(from, to);
  }

  synchronized void join(Cursor cursor) {
    if (closed) {
      cursor.fail(closedError());
    } else {
      wishes.put(cursor, 0L);
    }
  }

  synchronized void leave(Cursor cursor) {
    Long wish = wishes.remove(cursor);
    if (wish != null && wish > known.published()) {
      waiters.removeIf(waiter -> waiter.cursor() == cursor);
      furthestWish = wishes.values().stream().reduce(0L, Math::max);
    }
    if (wishes.isEmpty() && !keepWarm) {
      dropIdleEngine();
    }
  }

  /**
   * Asks for bits, and returns whether the needed ones are there. If not, the cursor is woken when
   * they are. A mere wish never starts an engine, which would first have to replay the log.
   */
  boolean demand(Cursor cursor, long needed, long wished) {
    if (wished <= known.published()) {
      return true;
    }
    synchronized (this) {
      if (wishes.replace(cursor, wished) == null) {
        return false;
      }
      furthestWish = Math.max(furthestWish, wished);
      boolean ready = needed <= known.published();
      if (!ready) {
        waiters.add(new Waiter(cursor, needed));
      }
      if (!driving && (!ready || idleEngine != null)) {
        Engine engine = idleEngine;
        Workers.EXECUTOR.execute(() -> drive(engine));
        idleEngine = null;
        driving = true;
      }
      return ready;
    }
  }

  private void drive(@Nullable Engine warm) {
    Engine engine = warm;
    try {
      // Bits left by a failed attempt go first, so that a full disk fails before any replay.
      publish();
      if (engine == null) {
        engine = Engine.start(gambler, log, listener);
      }
      for (long goal = nextGoal(engine); goal > 0; goal = nextGoal(engine)) {
        engine.extendTo(goal);
        publish();
      }
    } catch (RuntimeException | Error failure) {
      if (engine != null) {
        engine.dispose();
      }
      abandon(failure);
    }
  }

  private void publish() {
    known.publish();
    for (Cursor cursor = nextReady(); cursor != null; cursor = nextReady()) {
      cursor.wake();
    }
  }

  /** Returns the length to compute up to, or parks the engine and returns 0. */
  private synchronized long nextGoal(Engine engine) {
    if (!closed && furthestWish > known.published()) {
      long goal = Math.min(furthestWish, known.published() + BATCH);
      return waiters.isEmpty() ? goal : Math.min(goal, waiters.element().needed());
    }
    driving = false;
    idleEngine = engine;
    if (closed || (wishes.isEmpty() && !keepWarm)) {
      dropIdleEngine();
    }
    return 0;
  }

  private synchronized @Nullable Cursor nextReady() {
    boolean ready = !waiters.isEmpty() && waiters.element().needed() <= known.published();
    return ready ? waiters.remove().cursor() : null;
  }

  /** Fails those who wait. The bits so far are sound, and the next demand starts afresh. */
  private synchronized void abandon(Throwable failure) {
    driving = false;
    furthestWish = 0;
    while (!waiters.isEmpty()) {
      waiters.remove().cursor().fail(closed ? closedError() : failure);
    }
  }

  private void dropIdleEngine() {
    if (idleEngine != null) {
      idleEngine.dispose();
      idleEngine = null;
    }
  }

  private static IllegalStateException closedError() {
    return new IllegalStateException("the generator is closed");
  }
}
