package org.absnormal.cli.verify;

import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The positions to recompute, from the end of the prefix to the end of the file, and why. */
final class Selection {
  private static final int FIRST_BITS = 64;
  private static final int LAST_BITS = 16;
  private static final int BITS_AFTER_ENTRY = 16;

  /** A position is listed under the first of these that holds. */
  enum Reason {
    MISMATCH("where the generator differs"),
    NAMED("named with --at"),
    CLOSE_CALL("where the generator needed more than doubles"),
    END("among the first and the last"),
    ENTRY("where a base enters"),
    RANDOM("drawn at random");

    final String wording;

    Reason(String wording) {
      this.wording = wording;
    }
  }

  private final int from;
  private final int to;
  private final Map<Reason, NavigableSet<Integer>> chosen = new EnumMap<>(Reason.class);

  Selection(int from, int to) {
    this.from = from;
    this.to = to;
  }

  /** Adds those of the positions that are in range. */
  Selection add(Reason reason, Collection<Integer> positions) {
    NavigableSet<Integer> listed = chosen.computeIfAbsent(reason, key -> new TreeSet<>());
    positions.stream().filter(n -> from <= n && n < to).forEach(listed::add);
    return this;
  }

  /** Adds so many distinct random positions and, unless that is none, the ends and the entries. */
  Selection sample(long count, long seed) {
    if (count == 0 || from >= to) {
      return this;
    }
    addRange(Reason.END, from, from + FIRST_BITS);
    addRange(Reason.END, to - LAST_BITS, to);
    for (int base = ExactBits.lastBase(to - 1); base >= 2; base--) {
      int entry = Gambler.entry(base);
      int entryBit = (int) Enclosure.of(base).pow(entry, Long.SIZE).magnitude();
      addRange(Reason.ENTRY, firstBet(base, entryBit) - 1, entryBit + BITS_AFTER_ENTRY);
    }
    if (count >= to - from) {
      return addRange(Reason.RANDOM, from, to);
    }
    // Only nextInt is specified to give the same numbers in every Java.
    Random random = new Random(seed);
    IntStream drawn = IntStream.generate(() -> from + random.nextInt(to - from));
    return add(Reason.RANDOM, drawn.distinct().limit(count).boxed().toList());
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

  private Selection addRange(Reason reason, int start, int end) {
    return add(reason, IntStream.range(start, end).boxed().toList());
  }

  private static int firstBet(int base, int entryBit) {
    Logarithms logarithms = new Logarithms(base);
    int n = entryBit;
    while (n > 0 && logarithms.horizon(n - 1) > Gambler.entry(base)) {
      n--;
    }
    return n;
  }
}
