package org.absnormal.cli.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.NormalNumber;
import org.absnormal.Snapshot;
import org.absnormal.Standing;
import org.absnormal.analysis.input.DigitInput;
import org.absnormal.cli.terminal.Console;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Signal;

/** Anybody's number, read from a file no further than the job needs. */
final class FileSource extends ProgressingSource {
  /** Long runs convert fastest, but a pipe's digits may be slow to come, and never end. */
  private static final int FILE_RUN = 1 << 24;

  private static final int PIPE_RUN = 1 << 20;

  /** With so many digits to spare, one run nearly always makes the last digit wanted certain. */
  private static final int SPARE_DIGITS = 64;

  private final Console console;
  private final DigitInput input;
  private final int longestRun;
  private final AtomicLong done = new AtomicLong();

  private FileSource(Console console, DigitInput input, int longestRun) {
    super(console);
    this.console = console;
    this.input = input;
    this.longestRun = longestRun;
  }

  static FileSource open(Console console, InputOptions options) {
    DigitInput input = options.file(console).open();
    console.note(input.name() + ": " + input.note());
    return new FileSource(console, input, options.isRegularFile() ? FILE_RUN : PIPE_RUN);
  }

  @Override
  public String name() {
    return input.name();
  }

  @Override
  public int base() {
    return input.base();
  }

  @Override
  public boolean isFile() {
    return true;
  }

  @Override
  public Flux<Digits> read(long length) {
    showProgress("digits", length, done::get);
    return counted(Runs.slice(input.digits(), 0, length)).doOnTerminate(this::hideProgress);
  }

  @Override
  public List<Flux<Digits>> digits(List<Integer> bases, long from, long count) {
    showProgress("digits", (long) ((double) count * bases.size()), done::get);
    Flux<Digits> own = bases.size() == 1 ? input.digits() : remembered(input.digits());
    long end = count == NormalNumber.ENDLESS ? count : from + count;
    return bases.stream()
        .map(base -> counted(Runs.slice(convert(own, base, end), from, count)))
        .toList();
  }

  /** The file's own base is of interest even if the file is too short for it to enter. */
  @Override
  public Flux<Snapshot> capital(long length, long every, Set<Integer> bases) {
    if (!bases.isEmpty()) {
      return read(length).transform(DigitOperators.capital(every, bases));
    }
    return Runs.share(
        read(length),
        digits ->
            Flux.zip(
                both -> joined((Snapshot) both[0], (Snapshot) both[1]),
                1,
                digits.transform(DigitOperators.capital(every, bases)),
                digits.transform(DigitOperators.capital(every, Set.of(base())))));
  }

  @Override
  public void close() {
    hideProgress();
    input.close();
    if (!input.closingNote().isEmpty()) {
      console.note(input.name() + ": " + input.closingNote());
    }
  }

  private Flux<Digits> convert(Flux<Digits> own, int base, long end) {
    if (base == base()) {
      return own;
    }
    int run = (int) Math.min(Lengths.convert(end, base, base()), longestRun) + SPARE_DIGITS;
    return own.transform(DigitOperators.chunks(run)).transform(DigitOperators.toBase(base));
  }

  private Flux<Digits> counted(Flux<Digits> runs) {
    return runs.doOnNext(run -> done.addAndGet(run.length()));
  }

  private Snapshot joined(Snapshot entered, Snapshot own) {
    List<Standing> standings = new ArrayList<>(own.standings());
    entered.standings().stream().filter(other -> other.base() != base()).forEach(standings::add);
    standings.sort(Comparator.comparingInt(Standing::base));
    return new Snapshot(entered.position(), standings);
  }

  /** Lets one subscriber after another read the runs. Flux.cache would read them all at once. */
  private static Flux<Digits> remembered(Flux<Digits> runs) {
    List<Signal<Digits>> seen = new ArrayList<>();
    Iterator<Signal<Digits>> unseen = runs.materialize().toIterable(1).iterator();
    return Flux.<Signal<Digits>, Integer>generate(
            () -> 0,
            (index, sink) -> {
              if (index == seen.size() && unseen.hasNext()) {
                seen.add(unseen.next());
              }
              if (index < seen.size()) {
                sink.next(seen.get(index));
              } else {
                sink.complete();
              }
              return index + 1;
            })
        .dematerialize();
  }
}
