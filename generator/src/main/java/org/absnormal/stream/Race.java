package org.absnormal.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.absnormal.Digits;
import org.absnormal.LimitException;
import org.absnormal.Snapshot;
import org.absnormal.Standing;
import org.absnormal.arithmetic.Logarithms;
import org.absnormal.diagonal.Crew;
import org.absnormal.gambler.lz.Schedule;
import reactor.core.scheduler.Schedulers;

/** Several bases' martingales along one stream of digits. Each run is planned before it is read. */
final class Race {
  /** In bits. A run adds at most about a tenth of the heap to the trees. */
  private static final long LONGEST_RUN =
      Long.highestOneBit(Math.min(Footprint.HEAP / 256, 1 << 24));

  /** A shorter run is not worth handing to other threads, nor a plan of its own. */
  private static final int SHORT_RUN = 1 << 12;

  private final Set<Integer> bases;
  private final Crew crew = Workers.crew();
  private List<Lane> lanes = new ArrayList<>();

  /** The input, for the bases that have yet to enter, in runs that shrink toward the end. */
  private List<Digits> history = new ArrayList<>();

  private long position;

  // The plan: up to where it holds, its heap, and how many lanes may work at once.
  private long planned = -1;
  private long heap;
  private int width;

  /** Races these bases, or if there are none, all that enter. */
  Race(Set<Integer> bases) {
    this.bases = bases;
  }

  /** Returns where the next run ends, if there is a snapshot after every so many digits. */
  static long nextStop(long position, long every) {
    return position + Math.min(every - position % every, LONGEST_RUN - position % LONGEST_RUN);
  }

  /** Returns the most digits of a base that a run should have. */
  static int longestRun(int base) {
    return (int) (LONGEST_RUN / Logarithms.log2(base));
  }

  long position() {
    return position;
  }

  /** Returns the heap that the plan takes. */
  long heap() {
    return heap;
  }

  /**
   * Prepares to read digits of a base up to a position, on as many cores as there is room for.
   *
   * @throws LimitException if there is too little for one
   */
  void plan(int from, long end, long room) {
    if (end <= planned) {
      return;
    }
    long until = Math.max(end, position + (long) (SHORT_RUN / Logarithms.log2(from)));
    if (bases.isEmpty()) {
      // A base that is admitted early does no harm.
      double bits = until * Logarithms.log2(from) + 1;
      for (int b = lanes.size() + 2; bits >= Schedule.entry(b) * Logarithms.log2(b); b++) {
        lanes.add(new Lane(b));
      }
    } else if (lanes.isEmpty()) {
      if (bases.stream().mapToLong(base -> Footprint.tree(base, 0)).sum() > room) {
        throw new LimitException("the heap has no room for the trees of so many bases");
      }
      bases.stream().sorted().forEach(base -> lanes.add(new Lane(base)));
    }
    long atRest = bases.isEmpty() ? (from == 2 ? until / 8 : from <= 256 ? until : 2 * until) : 0;
    long atWork = 1;
    for (Lane lane : lanes) {
      atRest += lane.heapAtRest(from, until);
      atWork = Math.max(atWork, lane.heapAtWork(from, until, longestRun(from)));
    }
    if (atRest + atWork > room) {
      throw Footprint.refusal("the trees of", end, from);
    }
    int cores = Math.min(Runtime.getRuntime().availableProcessors(), lanes.size());
    width = (int) Math.min(cores, (room - atRest) / atWork);
    heap = atRest + width * atWork;
    planned = until;
  }

  void read(Digits run) {
    long start = position;
    position += run.length();
    if (bases.isEmpty()) {
      remember(run);
    }
    List<Digits> all = history;
    Queue<Lane> waiting = new ConcurrentLinkedQueue<>(lanes);
    Runnable work =
        () -> {
          for (Lane lane = waiting.poll(); lane != null; lane = waiting.poll()) {
            (lane.position() == start ? List.of(run) : all).forEach(lane::read);
          }
        };
    // Waiting for helpers would block an event loop.
    boolean parallel = run.length() >= SHORT_RUN && !Schedulers.isInNonBlockingThread();
    List<Crew.Job> jobs = new ArrayList<>();
    while (parallel && jobs.size() < width - 1) {
      jobs.add(crew.submit(work));
    }
    work.run();
    jobs.forEach(Crew.Job::await);
  }

  Snapshot snapshot() {
    List<Standing> standings =
        lanes.stream()
            .map(Lane::standing)
            .filter(standing -> !bases.isEmpty() || standing.entered())
            .toList();
    return new Snapshot(position, standings);
  }

  /** Lets go of the trees, for good. */
  void release() {
    lanes = List.of();
    history = List.of();
  }

  private void remember(Digits run) {
    Digits joined = run;
    while (!history.isEmpty()
        && history.get(history.size() - 1).length() <= joined.length()
        && joined.length() <= longestRun(run.base()) / 2) {
      joined = Digits.concat(run.base(), List.of(history.remove(history.size() - 1), joined));
    }
    history.add(joined);
  }
}
