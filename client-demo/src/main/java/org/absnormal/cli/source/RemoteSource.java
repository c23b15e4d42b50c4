package org.absnormal.cli.source;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.absnormal.Digits;
import org.absnormal.LimitException;
import org.absnormal.NormalNumber;
import org.absnormal.NumberName;
import org.absnormal.Snapshot;
import org.absnormal.cli.terminal.CommandException;
import org.absnormal.cli.terminal.Console;
import org.absnormal.transport.RemoteNumber;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/** The number, computed by a server. Its progress is known only by what arrives. */
final class RemoteSource extends NumberSource {
  /** Digits or bits between two steps of the progress display. */
  private static final int STEP = 1 << 16;

  private final AtomicLong done = new AtomicLong();

  private RemoteSource(Console console, NormalNumber number, NumberName name, Digits prefix) {
    super(console, number, name, prefix);
  }

  static RemoteSource open(
      Console console, NumberName name, Digits prefix, String uri, @Nullable Path trust) {
    try {
      RemoteNumber.Builder builder = RemoteNumber.builder(uri).number(name).prefix(prefix);
      if (trust != null) {
        builder.trust(trust);
      }
      return new RemoteSource(console, builder.build(), name, prefix);
    } catch (IllegalArgumentException e) {
      throw CommandException.usage(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public Flux<Digits> runs(int base, long from, long count, int chunk) {
    return withServersLimit(super.runs(base, from, count, chunk));
  }

  @Override
  public List<Flux<Digits>> digits(List<Integer> bases, long from, long count) {
    showProgress("digits", (long) ((double) count * bases.size()), done::get);
    return bases.stream()
        .map(base -> runs(base, from, count, STEP))
        .map(runs -> runs.doOnNext(run -> done.addAndGet(run.length())))
        .toList();
  }

  @Override
  public Flux<Snapshot> capital(long length, long every, Set<Integer> bases) {
    showProgress("bits", length, done::get);
    boolean lastOnly = every >= length;
    return number()
        .capital(length, lastOnly ? STEP : every, bases)
        .transform(RemoteSource::withServersLimit)
        .doOnNext(snapshot -> done.set(snapshot.position()))
        .filter(snapshot -> !lastOnly || snapshot.position() == length)
        .doOnTerminate(this::hideProgress);
  }

  @Override
  public void checkReach(List<Integer> bases, long position) {
    // The limit is the server's, which names it.
  }

  /** Left as it is, the limit would be reported with the advice to raise this process's heap. */
  private static <T> Flux<T> withServersLimit(Flux<T> stream) {
    return stream.onErrorMap(
        LimitException.class, limit -> new CommandException(String.valueOf(limit.getMessage())));
  }
}
