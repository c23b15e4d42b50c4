package org.absnormal.analysis.statistics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.analysis.work.Job;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/**
 * A number's certain digits in other bases.
 *
 * <p>The powers of one root make a family, which takes one real conversion. A cell of base r^k at
 * depth m is a cell of base r at depth km, so the certain digits of base r^k are exactly the whole
 * groups of k among the certain digits of base r.
 */
final class Expansions {
  private final Digits digits;
  private final Job job;
  private final List<List<Integer>> families;

  /** Whether enough families need a real conversion to repay the one to {@link #leftEnd}. */
  private final boolean throughBits;

  private @Nullable LeftEnd leftEnd;

  Expansions(Digits digits, Collection<Integer> bases, Job job) {
    this.digits = digits;
    this.job = job;
    // The digits' own family needs no other's work, and then the longest jobs come first.
    this.families =
        bases.stream().collect(Collectors.groupingBy(Expansions::root)).values().stream()
            .sorted(
                Comparator.comparingInt(family -> isOwn(family.get(0)) ? 0 : root(family.get(0))))
            .toList();
    this.throughBits =
        digits.base() != 2 && families.stream().filter(family -> !isOwn(family.get(0))).count() > 1;
  }

  /** Returns the families, in the order in which to start on them. */
  List<List<Integer>> families() {
    return families;
  }

  /** Hands over the digits in each base of one family. Several threads may call it at once. */
  void forEach(List<Integer> family, Consumer<Digits> action) {
    Digits shared = in(family.size() == 1 ? family.get(0) : root(family.get(0)));
    for (int base : family) {
      job.check();
      action.accept(base == shared.base() ? shared : group(shared, base, job));
    }
  }

  private Digits in(int base) {
    Optional<Digits> quick =
        throughBits && !isOwn(base) ? leftEnd().certainDigits(base) : Optional.empty();
    return quick.orElseGet(() -> convert(digits, base, job));
  }

  private synchronized LeftEnd leftEnd() {
    if (leftEnd == null) {
      leftEnd = new LeftEnd(digits, job);
    }
    return leftEnd;
  }

  private boolean isOwn(int base) {
    return root(base) == root(digits.base());
  }

  static double log2(int base) {
    return Integer.bitCount(base) == 1
        ? Integer.numberOfTrailingZeros(base)
        : Math.log(base) / Math.log(2);
  }

  static Digits convert(Digits digits, int base, Job job) {
    if (base == digits.base()) {
      return digits;
    }
    List<Digits> runs = new ArrayList<>();
    job.forEach(Flux.just(digits).transform(DigitOperators.toBase(base)), runs::add);
    return Sample.join(base, runs);
  }

  private static Digits group(Digits digits, int base, Job job) {
    int size = (int) Math.round(log2(base) / log2(digits.base()));
    int length = digits.length() / size;
    int width = base <= 256 ? 1 : 2;
    byte[] bytes = new byte[length * width];
    Blocks blocks = new Blocks(digits, length * size, size, job);
    int filled = 0;
    int at = 0;
    for (int count = blocks.next(); count > 0; count = blocks.next()) {
      for (; at < count; at += size, filled += width) {
        bytes[filled] = (byte) (blocks.values[at] >> Byte.SIZE);
        bytes[filled + width - 1] = (byte) blocks.values[at];
      }
      at -= count;
    }
    return Digits.fromBytes(base, bytes, length);
  }

  /** Returns the least number of which a base is a power. */
  private static int root(int base) {
    for (int root = 2; root * root <= base; root++) {
      int power = root;
      while (power < base) {
        power *= root;
      }
      if (power == base) {
        return root;
      }
    }
    return base;
  }
}
