package org.absnormal.stream;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.absnormal.Digits;
import org.absnormal.Standing;
import org.absnormal.conversion.Conversion;
import org.absnormal.conversion.Run;
import org.absnormal.gambler.lz.Martingale;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/** One base's martingale on the certain digits of an input in any base. */
public final class Lane {
  private final Conversion conversion;
  private final Martingale martingale;

  Lane(int base) {
    this.conversion = new Conversion(base);
    this.martingale = new Martingale(base);
  }

  /** Emits the standing after each run, in the base of the first. */
  public static Function<Flux<Digits>, Flux<Standing>> inOwnBase() {
    return runs ->
        Flux.defer(
            () -> {
              AtomicReference<@Nullable Lane> own = new AtomicReference<>();
              return runs.map(
                  run -> {
                    Lane lane = own.get();
                    if (lane == null) {
                      lane = new Lane(run.base());
                      own.set(lane);
                    }
                    lane.read(run);
                    return lane.standing();
                  });
            });
  }

  void read(Digits run) {
    martingale.read(conversion.read(Run.of(run)).output());
  }

  Standing standing() {
    return martingale.standing();
  }
}
