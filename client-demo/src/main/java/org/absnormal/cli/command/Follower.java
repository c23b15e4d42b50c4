package org.absnormal.cli.command;

import static org.absnormal.NormalNumber.ENDLESS;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.NormalNumber;
import org.absnormal.cli.output.DigitFormat;
import org.absnormal.cli.output.DigitWriter;
import org.absnormal.cli.output.Excerpt;
import org.absnormal.cli.output.LiveView;
import org.absnormal.cli.source.Lengths;
import org.absnormal.cli.source.NumberSource;
import org.absnormal.cli.source.Runs;
import org.absnormal.cli.terminal.Console;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/** Runs {@code digits --follow}. Several bases are converted here, from one stream of bits. */
final class Follower {
  /** Long enough to cost little, and short enough to appear at once. */
  private static final int CHUNK = NormalNumber.PREFETCH;

  private static final int FRAMES_A_SECOND = 20;
  private static final int MAX_FRAME_BITS = 1 << 16;

  private final Console console;
  private final NumberSource source;
  private final Excerpt excerpt;

  Follower(Console console, NumberSource source, Excerpt excerpt) {
    this.console = console;
    this.source = source;
    this.excerpt = excerpt;
  }

  /** Writes the digits as fast as they are read. */
  void write(DigitFormat format) {
    List<Integer> bases = excerpt.bases();
    Map<Integer, DigitWriter> writers = new LinkedHashMap<>();
    Function<Integer, DigitWriter> create = base -> format.writer(console, excerpt, base);
    Consumer<Digits> write = run -> writers.computeIfAbsent(run.base(), create).write(run);
    try {
      if (bases.size() == 1) {
        int base = bases.get(0);
        int chunk = (int) Lengths.convert(CHUNK, 2, base);
        Runs.forEach(counted(source.runs(base, excerpt.from(), ENDLESS, chunk), "digits"), write);
      } else {
        convert(counted(source.runs(2, 0, ENDLESS, CHUNK), "bits"), write);
      }
    } finally {
      writers.values().forEach(DigitWriter::flush);
    }
  }

  /** Shows the live view. Each frame's bits are asked for in their turn, so the source idles. */
  void showLive(long rate) {
    int frameBits = (int) Math.min(Math.max(1, rate / FRAMES_A_SECOND), MAX_FRAME_BITS);
    Duration period = Duration.ofSeconds(frameBits).dividedBy(rate);
    long skipped = NumberSource.bitsFor(excerpt.bases(), excerpt.from());
    Flux<Digits> paced =
        source
            .runs(2, skipped, ENDLESS, frameBits)
            .delayElements(period, Schedulers.boundedElastic());
    Flux<Digits> bits = skipped == 0 ? paced : source.runs(2, 0, skipped, CHUNK).concatWith(paced);
    LiveView view = new LiveView(console, excerpt, rate);
    try {
      convert(bits.doOnNext(run -> view.advance(run.length())), view::add);
    } finally {
      view.finish();
    }
  }

  /** Digits that scroll by on the terminal are their own sign of progress. */
  private Flux<Digits> counted(Flux<Digits> runs, String unit) {
    return console.terminal().isOutput() ? runs : source.counted(runs, unit);
  }

  private void convert(Flux<Digits> bits, Consumer<Digits> action) {
    List<Integer> bases = excerpt.bases();
    Runs.forEach(
        Runs.share(
            bits,
            shared ->
                Flux.fromIterable(bases).flatMap(base -> inBase(shared, base), bases.size(), 1)),
        action);
  }

  private Flux<Digits> inBase(Flux<Digits> bits, int base) {
    return Runs.slice(bits.transform(DigitOperators.toBase(base)), excerpt.from(), ENDLESS);
  }
}
