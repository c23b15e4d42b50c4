package org.absnormal.conversion;

import java.util.Objects;
import java.util.function.Function;
import org.absnormal.work.Seam;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/**
 * The base conversion operator. It answers each run with one signal, so demand and cancellation
 * pass straight through. The signal is the subscription's own {@link Converter}, to be read before
 * the next request: on the generator's hot path a run is one bit, and must cost no allocation.
 */
public final class Conversion {
  private final int base;
  private final Runnable convert = this::convert;
  private @Nullable Converter converter;
  private int inputBase;
  private @Nullable Run run;

  public Conversion(int base) {
    this.base = base;
  }

  public static Function<Flux<Run>, Flux<Converter>> toBase(int base) {
    return runs -> Flux.defer(() -> runs.map(new Conversion(base)::read));
  }

  /** Reads a run, whose base must be that of the first. */
  public Converter read(Run run) {
    if (converter == null) {
      inputBase = run.base();
      converter = Converter.between(inputBase, base);
    } else if (run.base() != inputBase) {
      throw new IllegalArgumentException("expected base " + inputBase + ", got base " + run.base());
    }
    this.run = run;
    Seam.call(convert);
    this.run = null;
    return converter;
  }

  private void convert() {
    Objects.requireNonNull(converter).read(Objects.requireNonNull(run));
  }
}
