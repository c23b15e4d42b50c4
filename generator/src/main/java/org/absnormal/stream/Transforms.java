package org.absnormal.stream;

import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.absnormal.Digits;
import org.absnormal.Snapshot;
import org.absnormal.Standing;
import org.absnormal.arithmetic.Logarithms;
import org.absnormal.conversion.Conversion;
import org.absnormal.conversion.Run;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The operators on anybody's digits. Each refuses what would not fit even an empty heap. */
public final class Transforms {
  /** Asks for the last snapshot. No chunk is empty. */
  private static final Digits END = Digits.of(2);

  private Transforms() {}

  public static Function<Flux<Digits>, Flux<Digits>> toBase(int base) {
    return Stage.of(() -> new ToBase(base));
  }

  /** Emits the standing after each run, in the base of the first. */
  public static Function<Flux<Digits>, Flux<Standing>> martingale() {
    return Stage.of(OwnMartingale::new);
  }

  /** Emits the standings after every so many digits, and at the end. */
  public static Function<Flux<Digits>, Flux<Snapshot>> capital(long every, Set<Integer> bases) {
    return runs ->
        Flux.defer(
            () -> {
              AtomicLong length = new AtomicLong();
              Mono<Digits> end =
                  Mono.defer(
                      () ->
                          length.get() > 0 && length.get() % every == 0
                              ? Mono.empty()
                              : Mono.just(END));
              return runs.transform(Chunks.cut(at -> Race.nextStop(at, every)))
                  .doOnNext(run -> length.addAndGet(run.length()))
                  .concatWith(end)
                  .transform(Stage.of(() -> standings(new Race(bases), every)));
            });
  }

  private static Stage.Work<Snapshot> standings(Race race, long every) {
    return run -> {
      read(race, run);
      return run.length() == 0 || race.position() % every == 0 ? race.snapshot() : null;
    };
  }

  private static void read(Race race, Digits run) {
    int at = 0;
    do {
      Digits part = run.slice(at, at + Math.min(run.length() - at, Race.longestRun(run.base())));
      race.plan(run.base(), race.position() + part.length(), Footprint.HEAP);
      if (part.length() > 0) {
        race.read(part);
      }
      at += part.length();
    } while (at < run.length());
  }

  private static final class OwnMartingale implements Stage.Work<Standing> {
    private @Nullable Race race;
    private int base;

    @Override
    public Standing read(Digits run) {
      if (race == null) {
        base = run.base();
        race = new Race(Set.of(base));
      }
      Transforms.read(race, Chunks.inBase(base, run));
      return race.snapshot().standings().get(0);
    }
  }

  private static final class ToBase implements Stage.Work<Digits> {
    private final int base;
    private final Conversion conversion;
    private long position;

    // Of the input's base.
    private double digitBits;
    private boolean regroups;

    ToBase(int base) {
      this.base = base;
      this.conversion = new Conversion(base);
    }

    @Override
    public @Nullable Digits read(Digits run) {
      if (position == 0) {
        digitBits = Logarithms.log2(run.base());
        regroups = Logarithms.root(run.base()) == Logarithms.root(base);
      }
      position += run.length();
      long bits = (long) (position * digitBits);
      long ladder = regroups ? 0 : Footprint.converter(bits) + Footprint.products(bits);
      long output = Footprint.buffer((long) (run.length() * digitBits / Logarithms.log2(base)));
      if (ladder + output > Footprint.HEAP) {
        throw Footprint.refusal("converting", position, run.base());
      }
      Digits certain = conversion.read(Run.of(run)).output().takeCertain();
      return certain.length() > 0 ? certain : null;
    }
  }
}
