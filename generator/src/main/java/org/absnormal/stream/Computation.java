package org.absnormal.stream;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.Executor;
import org.absnormal.StoreException;
import org.absnormal.arithmetic.Kernels;
import org.absnormal.stream.Streams.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The demand for bits. While any cursor wants bits that are not there yet, one worker drives the
 * {@link Engine}. It never delivers them, so no subscriber can hold it up.
 */
final class Computation {
  /** Bits computed beyond the furthest demand, so that the engine keeps going while runs travel. */
  private static final int AHEAD = 2048;

  /** Bits between two writes to the store. */
  private static final int BATCH = 1024;

  /** Bits from which on vector instructions gain more than changing over to them costs. */
  private static final long LONG_JOB = 5_000_000;

  /** Enough to start a thread and deliver an error. */
  private static final int ROOM_TO_FAIL = 1 << 18;

  /** Volatile, so that the compiler cannot skip the allocation. */
  private static volatile byte @Nullable [] probe;

  private final KnownBits known;
  private final Settings settings;
  private final long limit;
  private final Executor executor;
  private final Runnable afterGrowth;
  private final Countdown grace = new Countdown(this::haltIfUnwanted);

  // Changed only under this lock.
  private final Map<Cursor<?>, Long> wishes = new HashMap<>();
  private final PriorityQueue<Waiter> waiters =
      new PriorityQueue<>(Comparator.comparingLong(Waiter::needed));
  private volatile long furthestWish;
  private volatile @Nullable Engine engine;
  private boolean driving;
  private boolean closed;

  private record Waiter(Cursor<?> cursor, long needed) {}

  Computation(KnownBits known, Settings settings, Executor executor, Runnable afterGrowth) {
    this.known = known;
    this.settings = settings;
    this.limit = Math.max(settings.maxBits(), known.published());
    this.executor = executor;
    this.afterGrowth = afterGrowth;
  }

  /** Returns the most bits that can ever be served. */
  long limit() {
    return limit;
  }

  /** Estimates the heap that the log and the engine take, once these bits are known. */
  long heap(long bits) {
    long published = known.published();
    return engine == null && bits <= published
        ? published / Byte.SIZE
        : Footprint.engine(settings.gambler(), Math.max(bits, published));
  }

  /** Notes where a new stream ends. One that is endless, or past the limit, tells nothing. */
  void foresee(double bits) {
    if (bits > Math.max(LONG_JOB, known.published()) && bits <= limit) {
      Kernels.expectLongJob();
    }
  }

  /**
   * Asks for bits, and returns whether they are there. If not, the cursor is woken when they are.
   * It also wishes for a few more, short of the end of its stream. A mere wish never starts an
   * engine, which would first have to replay the log.
   */
  boolean demand(Cursor<?> cursor, long needed, long end) {
    long wished = Math.min(needed + AHEAD, Math.min(end, limit));
    if (wished <= known.published()) {
      return true;
    }
    synchronized (this) {
      if (closed || cursor.isDone()) {
        return false;
      }
      boolean ready = needed <= known.published();
      if (ready && engine == null) {
        return true;
      }
      wishes.put(cursor, wished);
      furthestWish = Math.max(furthestWish, wished);
      if (!ready) {
        waiters.add(new Waiter(cursor, needed));
      }
      if (!driving) {
        executor.execute(this::drive);
        driving = true;
      }
      return ready;
    }
  }

  synchronized void withdraw(Cursor<?> cursor) {
    Long wish = wishes.remove(cursor);
    if (wish == null) {
      return;
    }
    if (wish > known.published()) {
      waiters.removeIf(waiter -> waiter.cursor() == cursor);
      furthestWish = wishes.values().stream().reduce(0L, Math::max);
    }
    if (!isWanted() && engine != null) {
      grace.start(Countdown.GRACE);
    }
  }

  /** Frees the trees. The next demand for new bits grows them again. */
  synchronized void rest() {
    if (engine != null) {
      engine.halt();
      engine = null;
    }
  }

  /**
   * Reporting that the heap is gone takes heap too. So this gives up the trees, which hold most of
   * it, until there is room. Each failed attempt takes a full collection, and halted threads let go
   * meanwhile.
   */
  void makeRoomToReport(@Nullable Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      for (int attempt = 0; attempt < 50 && !hasRoom(); attempt++) {
        rest();
      }
    }
  }

  private static boolean hasRoom() {
    try {
      probe = new byte[ROOM_TO_FAIL];
      return probe != null;
    } catch (OutOfMemoryError stillGone) {
      return false;
    } finally {
      probe = null;
    }
  }

  synchronized void close() {
    closed = true;
    rest();
  }

  private boolean isWanted() {
    return furthestWish > known.published();
  }

  private synchronized void haltIfUnwanted() {
    if (engine != null && !isWanted() && (driving || (wishes.isEmpty() && engine.hasJobs()))) {
      rest();
    }
  }

  private void drive() {
    try {
      // Bits left by a failed attempt go first, so that a full disk fails before any replay.
      do {
        known.publish();
        for (Cursor<?> cursor = nextReady(); cursor != null; cursor = nextReady()) {
          cursor.wake();
        }
        afterGrowth.run();
      } while (computeBatch());
    } catch (Throwable failure) {
      makeRoomToReport(failure);
      abandon(failure);
    }
  }

  /** Returns false if no bits are wanted, and then the caller no longer drives. */
  private boolean computeBatch() {
    Engine current;
    long goal;
    synchronized (this) {
      if (closed || (waiters.isEmpty() && (engine == null || !isWanted()))) {
        driving = false;
        return false;
      }
      current = engine;
      if (current == null) {
        current = new Engine(settings.gambler(), known.log(), settings.listener());
        engine = current;
      }
      long nearest = waiters.isEmpty() ? furthestWish : waiters.element().needed();
      goal = Math.min(nearest, known.published() + BATCH);
    }
    current.extendTo(() -> Math.min(goal, furthestWish));
    return true;
  }

  private synchronized @Nullable Cursor<?> nextReady() {
    boolean ready = !waiters.isEmpty() && waiters.element().needed() <= known.published();
    return ready ? waiters.remove().cursor() : null;
  }

  /** Fails those who wait. The bits so far are sound, and the next demand starts afresh. */
  private synchronized void abandon(Throwable failure) {
    // A store that fails has done the trees no harm.
    if (!(failure instanceof StoreException && known.storeFailure().isPresent())) {
      rest();
    }
    driving = false;
    furthestWish = 0;
    while (!waiters.isEmpty()) {
      waiters.remove().cursor().fail(failure);
    }
  }
}
