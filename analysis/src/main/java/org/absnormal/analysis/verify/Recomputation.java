package org.absnormal.analysis.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.NumberName;
import org.absnormal.analysis.verify.diagonal.ExactBits;
import org.absnormal.analysis.verify.gambler.Definition;
import org.absnormal.analysis.verify.gambler.balanced.BalancedDefinition;
import org.absnormal.analysis.verify.gambler.lz.LzDefinition;
import org.absnormal.analysis.work.Job;
import reactor.core.publisher.Flux;

/**
 * Looks for the first of some positions at which the bits break a definition. It works in stages of
 * growing length, so that a file of some other number fails at once, for a fifteenth more work.
 */
final class Recomputation {
  private static final int GROWTH = 16;
  private static final int SHORT = 4096;

  private final Definition definition;
  private final Digits bits;
  private final Job job;

  Recomputation(NumberName number, Digits bits, Job job) {
    this.bits = bits;
    this.job = job;
    definition =
        switch (number) {
          case LZ -> new LzDefinition();
          case BALANCED -> new BalancedDefinition();
        };
  }

  Definition definition() {
    return definition;
  }

  /** The listener hears the bits that have been read over all bases, and how many will be. */
  OptionalInt firstWrong(NavigableSet<Integer> positions, BiConsumer<Long, Long> listener) {
    List<NavigableSet<Integer>> stages = stages(positions);
    ExactBits exact = new ExactBits(definition, bits, this::convert, job);
    long total = stages.stream().mapToLong(stage -> exact.bitsToRead(stage.last())).sum();
    AtomicLong done = new AtomicLong();
    IntConsumer onPass = read -> listener.accept(Math.min(done.addAndGet(read), total), total);
    for (NavigableSet<Integer> stage : stages) {
      onPass.accept(0);
      for (Map.Entry<Integer, Integer> right : exact.at(stage, onPass).entrySet()) {
        if (bits.digitAt(right.getKey()) != right.getValue()) {
          return OptionalInt.of(right.getKey());
        }
      }
    }
    return OptionalInt.empty();
  }

  private static List<NavigableSet<Integer>> stages(NavigableSet<Integer> positions) {
    List<NavigableSet<Integer>> stages = new ArrayList<>();
    for (NavigableSet<Integer> rest = positions; !rest.isEmpty(); ) {
      int start = rest.last() < SHORT ? 0 : rest.last() / GROWTH;
      stages.add(0, rest.tailSet(start, true));
      rest = rest.headSet(start, false);
    }
    return stages;
  }

  /** The one use that the recomputation makes of the generator's code, and it proves the result. */
  private Digits convert(Digits given, int base) {
    List<Digits> runs = new ArrayList<>();
    job.forEach(Flux.just(given).transform(DigitOperators.toBase(base)), runs::add);
    return Digits.concat(base, runs);
  }
}
