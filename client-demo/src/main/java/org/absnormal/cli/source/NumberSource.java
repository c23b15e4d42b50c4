package org.absnormal.cli.source;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.absnormal.Digits;
import org.absnormal.NormalNumber;
import org.absnormal.NumberName;
import org.absnormal.cli.terminal.Console;
import reactor.core.publisher.Flux;

/** An absolutely normal number as a source, wherever it is computed. */
public abstract class NumberSource extends ProgressingSource {
  private static final int PREFIX_SHOWN = 20;

  private final NormalNumber number;
  private final NumberName name;
  private final Digits prefix;

  NumberSource(Console console, NormalNumber number, NumberName name, Digits prefix) {
    super(console);
    this.number = number;
    this.name = name;
    this.prefix = prefix;
  }

  /** Fails at once if the digits up to a position, in all these bases, are sure to be too many. */
  public abstract void checkReach(List<Integer> bases, long position);

  /** Emits digits as {@link NormalNumber#runs} does, with no check of reach and no progress. */
  public Flux<Digits> runs(int base, long from, long count, int chunk) {
    return number.runs(base, from, count, chunk);
  }

  final NormalNumber number() {
    return number;
  }

  @Override
  public final String name() {
    String title =
        switch (name) {
          case LZ -> "the absolutely normal number";
          case BALANCED -> "the balanced number";
        };
    if (prefix.length() == 0) {
      return title;
    }
    int shown = Math.min(prefix.length(), PREFIX_SHOWN);
    return "%s that begins 0.%s%s in base %s"
        .formatted(
            title, prefix.slice(0, shown), shown < prefix.length() ? "..." : "", prefix.base());
  }

  @Override
  public final int base() {
    return 2;
  }

  @Override
  public final boolean isFile() {
    return false;
  }

  @Override
  public final Flux<Digits> read(long length) {
    return digits(List.of(2), 0, length).get(0).doOnTerminate(this::hideProgress);
  }

  /** Shows the progress of a stream that is all the work there is, and may be endless. */
  public final Flux<Digits> counted(Flux<Digits> runs, String unit) {
    AtomicLong done = new AtomicLong();
    showProgress(unit, NormalNumber.ENDLESS, done::get);
    return runs.doOnNext(run -> done.addAndGet(run.length()));
  }

  @Override
  public final void close() {
    hideProgress();
    number.close();
  }

  /** Returns about how many bits the digits up to a position take, in the most demanding base. */
  public static long bitsFor(List<Integer> bases, long position) {
    return Lengths.convert(position, Collections.max(bases), 2);
  }
}
