package org.absnormal.cli.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import org.absnormal.Digits;

/**
 * Looks for the first of some positions at which the bits break the definition. It works in stages
 * of growing length, so that a file of some other number fails at once, for a fifteenth more work.
 */
final class Recomputation {
  private static final int GROWTH = 16;
  private static final int SHORT = 4096;

  private final Digits bits;
  private final ExactBits exact;
  private final List<NavigableSet<Integer>> stages = new ArrayList<>();

  Recomputation(Digits bits, NavigableSet<Integer> positions, Conversion.Hint hint) {
    this.bits = bits;
    exact = new ExactBits(bits, hint);
    for (NavigableSet<Integer> rest = positions; !rest.isEmpty(); ) {
      int start = rest.last() < SHORT ? 0 : rest.last() / GROWTH;
      stages.add(0, rest.tailSet(start, true));
      rest = rest.headSet(start, false);
    }
  }

  long bitsToRead() {
    return stages.stream().mapToLong(stage -> ExactBits.bitsToRead(stage.last())).sum();
  }

  long bitsRead() {
    return exact.bitsRead();
  }

  OptionalInt firstWrong() {
    for (NavigableSet<Integer> stage : stages) {
      for (Map.Entry<Integer, Integer> right : exact.at(stage).entrySet()) {
        if (bits.digitAt(right.getKey()) != right.getValue()) {
          return OptionalInt.of(right.getKey());
        }
      }
    }
    return OptionalInt.empty();
  }
}
