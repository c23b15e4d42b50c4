package org.absnormal.cli.source;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.NumberName;
import org.absnormal.Snapshot;
import org.absnormal.cli.argument.Count;
import org.absnormal.cli.terminal.CommandException;
import org.absnormal.cli.terminal.Console;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/** The number, computed in this process. */
final class LocalSource extends NumberSource {
  /** Long runs convert fastest. This many still reach a reader such as head within seconds. */
  private static final int CHUNK = 1 << 20;

  /** What a stream adds to the generator's heap, as {@link Generator#heapNeeded} bounds it. */
  private static final double CONVERSION_SHARE = 1.0 / 4;

  private static final double CAPITAL_SHARE = 2;

  private final Generator generator;

  private LocalSource(Console console, Generator generator, Digits prefix) {
    super(console, generator, generator.number(), prefix);
    this.generator = generator;
  }

  static LocalSource open(Console console, NumberName name, Digits prefix, @Nullable Path store) {
    // One base's stream ends before the next begins, and the trees must outlive the gap.
    Generator.Builder builder = Generator.builder().number(name).keepWarm();
    try {
      builder.prefix(prefix);
    } catch (IllegalArgumentException e) {
      throw CommandException.usage(String.valueOf(e.getMessage()));
    }
    if (store != null) {
      builder.store(store);
    }
    return new LocalSource(console, builder.build(), prefix);
  }

  @Override
  public List<Flux<Digits>> digits(List<Integer> bases, long from, long count) {
    checkReach(bases, from + count);
    showProgress("bits", bitsFor(bases, from + count), generator::bitsComputed);
    return bases.stream().map(base -> generator.runs(base, from, count, CHUNK)).toList();
  }

  @Override
  public Flux<Snapshot> capital(long length, long every, Set<Integer> bases) {
    checkHeap(length, CAPITAL_SHARE);
    showProgress("bits", length, generator::bitsComputed);
    return generator.capital(length, every, bases).doOnTerminate(this::hideProgress);
  }

  @Override
  public void checkReach(List<Integer> bases, long position) {
    boolean converts = bases.stream().anyMatch(base -> Integer.bitCount(base) > 1);
    checkHeap(bitsFor(bases, position), converts ? CONVERSION_SHARE : 0);
  }

  /** Bits that are stored, or in the prefix, need no generating, and only the stream's share. */
  private void checkHeap(long bits, double streamShare) {
    boolean known = bits <= generator.bitsComputed();
    double share = known ? streamShare : 1 + streamShare;
    long heap = Runtime.getRuntime().maxMemory();
    long fitting =
        share == 0 ? bits : Generator.bitsFitting(generator.number(), (long) (heap / share));
    if (bits > fitting) {
      throw new CommandException(
          "that takes %s bits, and a heap of %s MB has room for %s: %s"
              .formatted(
                  bits == Long.MAX_VALUE ? "over 1e18" : Count.format(bits),
                  Count.format(heap >> 20),
                  Count.format(fitting),
                  CommandException.HEAP_ADVICE));
    }
  }
}
