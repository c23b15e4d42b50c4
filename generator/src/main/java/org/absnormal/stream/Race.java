package org.absnormal.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.absnormal.Digits;
import org.absnormal.Snapshot;
import org.absnormal.Standing;
import org.absnormal.arithmetic.Logarithms;
import org.absnormal.diagonal.Crew;
import org.absnormal.gambler.lz.Schedule;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Several bases' martingales along one stream of digits. */
public final class Race {
  /** This bounds the memory for a run's digits in each base. */
  private static final int LONGEST_RUN = 1 << 24;

  /** A shorter run is not worth handing to other threads. */
  private static final int PARALLEL_RUN = 1 << 12;

  private final boolean allEntered;
  private final List<Lane> lanes = new ArrayList<>();
  private final Crew crew = Workers.crew();

  /** The input, for the bases that have yet to enter, in runs that shrink toward the end. */
  private final List<Digits> history = new ArrayList<>();

  private long position;

  private Race(Set<Integer> bases) {
    this.allEntered = bases.isEmpty();
    bases.stream().sorted().forEach(base -> lanes.add(new Lane(base)));
  }

  /** Emits the standings after every so many digits, and at the end. */
  public static Function<Flux<Digits>, Flux<Snapshot>> standings(long every, Set<Integer> bases) {
    return runs ->
        Flux.defer(
            () -> {
              Race race = new Race(bases);
              return runs.transform(Chunks.cut(0, Long.MAX_VALUE, at -> nextStop(at, every)))
                  .doOnNext(race::read)
                  .filter(run -> race.isAtMultipleOf(every))
                  .map(run -> race.snapshot())
                  .concatWith(
                      Mono.defer(
                          () ->
                              race.isAtMultipleOf(every)
                                  ? Mono.empty()
                                  : Mono.just(race.snapshot())));
            });
  }

  static long nextStop(long position, long every) {
    return position + Math.min(every - position % every, LONGEST_RUN - position % LONGEST_RUN);
  }

  private boolean isAtMultipleOf(long every) {
    return position > 0 && position % every == 0;
  }

  private void read(Digits run) {
    position += run.length();
    int veterans = lanes.size();
    if (allEntered) {
      remember(run);
      // Rounding could only admit a base one run early, which does no harm.
      double bits = position * Logarithms.log2(run.base()) + 1;
      for (int base = veterans + 2; bits >= Schedule.entry(base) * Logarithms.log2(base); base++) {
        lanes.add(new Lane(base));
      }
    }
    // Waiting for helpers would block an event loop.
    boolean parallel = run.length() >= PARALLEL_RUN && !Schedulers.isInNonBlockingThread();
    List<Crew.Job> jobs = new ArrayList<>();
    for (int i = 0; i < lanes.size(); i++) {
      Lane lane = lanes.get(i);
      List<Digits> unseen = i < veterans ? List.of(run) : history;
      if (parallel) {
        jobs.add(crew.submit(() -> unseen.forEach(lane::read)));
      } else {
        unseen.forEach(lane::read);
      }
    }
    jobs.forEach(Crew.Job::await);
  }

  private void remember(Digits run) {
    Digits joined = run;
    while (!history.isEmpty()
        && history.get(history.size() - 1).length() <= joined.length()
        && joined.length() < LONGEST_RUN) {
      joined = Digits.concat(run.base(), List.of(history.remove(history.size() - 1), joined));
    }
    history.add(joined);
  }

  private Snapshot snapshot() {
    List<Standing> standings =
        lanes.stream()
            .map(Lane::standing)
            .filter(standing -> !allEntered || standing.entered())
            .toList();
    return new Snapshot(position, standings);
  }
}
