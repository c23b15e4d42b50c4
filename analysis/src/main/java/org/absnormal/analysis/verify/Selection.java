package org.absnormal.analysis.verify;

import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.absnormal.analysis.verify.Verification.Reason;
import org.absnormal.analysis.verify.arithmetic.Enclosure;
import org.absnormal.analysis.verify.arithmetic.Logarithms;
import org.absnormal.analysis.verify.diagonal.ExactBits;
import org.absnormal.analysis.verify.gambler.Definition;

/** The positions to recompute, from the end of the prefix to the end of the bits, and why. */
final class Selection {
  private static final int FIRST_BITS = 64;
  private static final int LAST_BITS = 16;
  private static final int BITS_AFTER_ENTRY = 16;

  /** So many bits at the horizon's arrival at a block start, and on each side of y's. */
  private static final int BITS_AT_BLOCK_START = 4;

  private final int from;
  private final int to;
  private final Map<Reason, NavigableSet<Integer>> chosen = new EnumMap<>(Reason.class);

  Selection(int from, int to) {
    this.from = from;
    this.to = to;
  }

  static NavigableSet<Integer> range(int start, int end) {
    return new TreeSet<>(IntStream.range(start, end).boxed().toList());
  }

  /** Adds those of the positions that are in range. */
  Selection add(Reason reason, Collection<Integer> positions) {
    NavigableSet<Integer> listed = chosen.computeIfAbsent(reason, key -> new TreeSet<>());
    positions.stream().filter(n -> from <= n && n < to).forEach(listed::add);
    return this;
  }

  /**
   * Adds the named and the random positions and, unless there are no random ones, the landmarks.
   */
  Selection sample(Definition definition, Sampling sampling) {
    add(Reason.NAMED, sampling.named().stream().map(Math::toIntExact).toList());
    if (sampling.count() == 0 || from >= to) {
      return this;
    }
    add(Reason.END, range(from, from + FIRST_BITS));
    add(Reason.END, range(to - LAST_BITS, to));
    for (int base = ExactBits.lastBase(definition, to - 1); base >= 2; base--) {
      addLandmarks(definition, base);
    }
    if (sampling.count() >= to - from) {
      return add(Reason.RANDOM, range(from, to));
    }
    // Only nextInt is specified to give the same numbers in every Java.
    Random random = new Random(sampling.seed());
    IntStream drawn = IntStream.generate(() -> from + random.nextInt(to - from));
    return add(Reason.RANDOM, drawn.distinct().limit(sampling.count()).boxed().toList());
  }

  NavigableSet<Integer> all() {
    NavigableSet<Integer> all = new TreeSet<>();
    chosen.values().forEach(all::addAll);
    return all;
  }

  /** Counts the positions before {@code end} by reason, each of them once. */
  Map<Reason, Integer> countsBefore(int end) {
    Map<Reason, Integer> counts = new EnumMap<>(Reason.class);
    NavigableSet<Integer> seen = new TreeSet<>();
    chosen.forEach(
        (reason, positions) -> {
          int before = seen.size();
          if (seen.addAll(positions.headSet(end))) {
            counts.put(reason, seen.size() - before);
          }
        });
    return counts;
  }

  private void addLandmarks(Definition definition, int base) {
    int entry = definition.entry(base);
    add(Reason.ENTRY, range(firstSight(base, entry) - 1, worth(base, entry) + BITS_AFTER_ENTRY));
    int horizon = new Logarithms(base).horizon(to - 1);
    for (int start : definition.blockStarts(base).filter(start -> start < horizon).toArray()) {
      int sighted = firstSight(base, start);
      int reached = worth(base, start);
      add(Reason.BLOCK_START, range(sighted, sighted + BITS_AT_BLOCK_START));
      add(Reason.BLOCK_START, range(reached - BITS_AT_BLOCK_START, reached + BITS_AT_BLOCK_START));
    }
  }

  /** Returns about how many bits so many digits are worth. */
  private static int worth(int base, int digits) {
    return Math.toIntExact(Enclosure.of(base).pow(digits, Long.SIZE).magnitude());
  }

  /** Returns the first position whose horizon is beyond so many digits. */
  private static int firstSight(int base, int digits) {
    Logarithms logarithms = new Logarithms(base);
    int n = worth(base, digits);
    while (n > 0 && logarithms.horizon(n - 1) > digits) {
      n--;
    }
    return n;
  }
}
