package org.absnormal.stream;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.absnormal.work.Halt;
import org.jspecify.annotations.Nullable;

/**
 * The digits that a generator's subscribers share, in every base that is no power of 2, within a
 * budget of heap.
 *
 * <p>A base converts in turns. A turn starts only when its bits are known and its peak fits beside
 * the other turns, so none waits while it holds memory. Idle bases make room for it, the least used
 * first. Turns are queued fairly: short ones go first, but none is overtaken for ever.
 *
 * <p>Base 10 is what most people read. It goes to the head of the queue, and its digits are never
 * dropped; they take about as much as the bits.
 */
final class Expansions {
  private static final int DECIMAL = 10;
  private static final int TURNS_AT_ONCE = Math.max(2, Runtime.getRuntime().availableProcessors());

  /** Known bits are converted ahead, as long runs are faster: as many again, up to this. */
  private static final int LONGEST_SPARE = 1 << 20;

  private final KnownBits known;
  private final Executor executor;
  private final long reach;
  private final LongSupplier budget;
  private final Consumer<Throwable> beforeFailing;

  // Changed only under this lock, but for the expansion that a turn works on.
  private final Map<Integer, Entry> entries = new HashMap<>();
  private final PriorityQueue<Entry> queue =
      new PriorityQueue<>(Comparator.comparingDouble(entry -> entry.ticket));
  private final List<Turn> turns = new ArrayList<>();
  private volatile long held;
  private boolean closed;

  /** The bits that a base would have converted by now, had all in the queue shared the time. */
  private double clock;

  /** The uses of the last base dropped. New ones start here, so that old favourites fade. */
  private long floor;

  private static final class Entry {
    final int base;
    final Expansion expansion;

    /** The bits that each waiting cursor needs converted. */
    final Map<DigitCursor, Long> waiters = new HashMap<>();

    long uses;
    long charge;
    double ticket;
    @Nullable Turn turn;

    Entry(int base) {
      this.base = base;
      this.expansion = new Expansion(base);
    }
  }

  /**
   * Takes the most bits to convert, and the budget as it stands. A turn that is alone may exceed
   * it.
   */
  Expansions(
      KnownBits known,
      Executor executor,
      long reach,
      LongSupplier budget,
      Consumer<Throwable> beforeFailing) {
    this.beforeFailing = beforeFailing;
    this.known = known;
    this.executor = executor;
    this.reach = reach;
    this.budget = budget;
  }

  long reach() {
    return reach;
  }

  long held() {
    return held;
  }

  /** Returns the digits of so many known bits, or null if the cursor will be woken with them. */
  @Nullable DigitLog demand(DigitCursor cursor, long bits) {
    synchronized (this) {
      if (closed || cursor.isDone()) {
        return null;
      }
      Entry entry = entries.computeIfAbsent(cursor.base(), Entry::new);
      entry.uses = Math.max(entry.uses, floor) + 1;
      DigitLog digits = entry.expansion.digits();
      if (digits.bitsRead() >= bits) {
        return digits;
      }
      entry.waiters.put(cursor, bits);
      if (entry.turn == null && entry.waiters.size() == 1) {
        enqueue(entry);
      }
    }
    startTurns();
    return null;
  }

  void withdraw(DigitCursor cursor) {
    synchronized (this) {
      Entry entry = entries.get(cursor.base());
      if (entry == null || entry.waiters.remove(cursor) == null || !entry.waiters.isEmpty()) {
        return;
      }
      if (entry.turn != null) {
        entry.turn.grace.start(Countdown.GRACE);
        return;
      }
      queue.remove(entry);
      settle(entry);
    }
    startTurns();
  }

  /** Follows a budget that has shrunk. */
  void trim() {
    if (held > 0 && held > budget.getAsLong()) {
      shrinkTo(budget.getAsLong());
    }
  }

  /** Drops every converter, and all digits but those of the two or three bases most used. */
  synchronized void rest() {
    for (Entry entry : idleEntries()) {
      entry.expansion.dropConverter();
      settle(entry);
    }
    shrinkTo(3 * Footprint.packed(known.published()));
  }

  synchronized void close() {
    closed = true;
    turns.forEach(turn -> turn.halt.raise());
    queue.clear();
    entries.clear();
    held = 0;
  }

  private void enqueue(Entry entry) {
    entry.ticket = clock + (entry.base == DECIMAL ? 0 : cost(entry));
    queue.add(entry);
  }

  private static long cost(Entry entry) {
    return Collections.max(entry.waiters.values()) - entry.expansion.position();
  }

  private void startTurns() {
    for (Turn turn = nextTurn(); turn != null; turn = nextTurn()) {
      try {
        executor.execute(turn);
      } catch (Throwable noThread) {
        turn.recover(noThread);
      }
    }
  }

  private synchronized @Nullable Turn nextTurn() {
    Entry entry = queue.peek();
    if (entry == null || turns.size() == TURNS_AT_ONCE) {
      return null;
    }
    Turn turn = new Turn(entry);
    long peak = Footprint.expanding(turn.end) + Footprint.packed(turn.end);
    long room = budget.getAsLong();
    long fixed = Footprint.packed(Math.min(reach, known.published()));
    for (Turn other : turns) {
      fixed += other.entry.charge;
    }
    if (!turns.isEmpty() && fixed + peak > room) {
      return null;
    }
    turns.add(turn);
    clock += (double) cost(entry) / queue.size();
    queue.remove();
    entry.turn = turn;
    shrinkTo(room - peak + entry.charge);
    charge(entry, peak);
    return turn;
  }

  /** Drops the least used of what no turn is working on, converters before their digits. */
  private synchronized void shrinkTo(long bytes) {
    if (held <= bytes) {
      return;
    }
    for (Entry entry : idleEntries()) {
      if (held > bytes) {
        entry.expansion.dropConverter();
        settle(entry);
      }
      if (held > bytes && entry.base != DECIMAL) {
        floor = Math.max(floor, entry.uses);
        entry.expansion.dropAll();
        settle(entry);
      }
    }
  }

  private List<Entry> idleEntries() {
    return entries.values().stream()
        .filter(entry -> entry.turn == null)
        .sorted(Comparator.comparingLong(entry -> entry.uses))
        .toList();
  }

  /** Charges an idle base for what it holds, and forgets one that holds and owes nothing. */
  private void settle(Entry entry) {
    charge(entry, entry.expansion.heap());
    if (entry.charge == 0 && entry.waiters.isEmpty()) {
      entries.remove(entry.base, entry);
    }
  }

  private synchronized void charge(Entry entry, long bytes) {
    held = closed ? 0 : held + bytes - entry.charge;
    entry.charge = bytes;
  }

  /** One base converting, on a worker, as far as its waiters needed when it began. */
  private final class Turn implements Runnable {
    final Entry entry;
    final Halt halt = new Halt();
    final Countdown grace = new Countdown(this::haltIfUnwanted);
    final long end;

    /** A base that has lost its converter may lose it again, so it must go twice as far. */
    private final boolean restarts;

    Turn(Entry entry) {
      this.entry = entry;
      this.restarts = entry.expansion.position() < entry.expansion.digits().bitsRead();
      this.end = Math.min(wanted(), Math.min(reach, known.published()));
    }

    @Override
    public void run() {
      try {
        halt.run(this::convert);
        end(null);
      } catch (Throwable failure) {
        recover(failure);
      }
      startTurns();
    }

    void recover(Throwable failure) {
      synchronized (Expansions.this) {
        if (entry.turn != this) {
          return;
        }
        entry.expansion.dropConverter();
      }
      beforeFailing.accept(failure);
      end(halt.isRaised() ? null : failure);
    }

    /** Answers those who wait, and queues the base again for any who need more. */
    private void end(@Nullable Throwable failure) {
      if (failure != null) {
        takeWaiters(Long.MAX_VALUE, true).forEach(cursor -> cursor.fail(failure));
      }
      DigitLog digits = entry.expansion.digits();
      synchronized (Expansions.this) {
        wake(takeWaiters(digits.bitsRead(), true), digits);
        settle(entry);
        if (!entry.waiters.isEmpty() && !closed) {
          enqueue(entry);
        }
        turns.remove(this);
        entry.turn = null;
      }
    }

    private void convert() {
      Expansion expansion = entry.expansion;
      DigitLog digits = expansion.digits();
      long step = Footprint.step(end);
      for (long goal = goal(); expansion.position() < goal; goal = goal()) {
        Halt.check();
        long from = expansion.position();
        expansion.read(known.slice(from, Math.min(goal, from - from % step + step)));
        // The last stay to the end of the turn, so that no work goes on once all are served.
        wake(takeWaiters(digits.bitsRead(), false), digits);
      }
    }

    /** These are on no list any more, so this allocates nothing that could fail. */
    private void wake(List<DigitCursor> cursors, DigitLog digits) {
      for (int i = 0; i < cursors.size(); i++) {
        cursors.get(i).wake(digits);
      }
    }

    private long goal() {
      synchronized (Expansions.this) {
        return entry.waiters.isEmpty() ? 0 : Math.min(end, wanted());
      }
    }

    private long wanted() {
      long needed = Collections.max(entry.waiters.values());
      return needed + (restarts ? needed : Math.min(needed, LONGEST_SPARE));
    }

    private List<DigitCursor> takeWaiters(long bits, boolean evenTheLast) {
      synchronized (Expansions.this) {
        List<DigitCursor> taken = new ArrayList<>();
        entry.waiters.forEach(
            (cursor, needed) -> {
              if (needed <= bits) {
                taken.add(cursor);
              }
            });
        if (!evenTheLast && taken.size() == entry.waiters.size()) {
          return List.of();
        }
        taken.forEach(entry.waiters::remove);
        return taken;
      }
    }

    private void haltIfUnwanted() {
      synchronized (Expansions.this) {
        if (entry.waiters.isEmpty()) {
          halt.raise();
        }
      }
    }
  }
}
