package org.absnormal.analysis.verify.gambler.lz;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.absnormal.analysis.verify.arithmetic.Cancellation;
import org.absnormal.analysis.verify.arithmetic.Enclosure;
import org.absnormal.analysis.verify.arithmetic.Ratio;

/**
 * The capital in closed form: {@code C(w) = b^|w| · L(v) / (b · (2b−1) ··· D)}, for the node v at
 * the cursor and the tree's D leaves. The product depends on the count of phrases alone, so reading
 * digits takes no long arithmetic.
 */
final class Capitals {
  private static final int STRIDE = 128;

  private final int base;

  /** For each precision, the products of the first 0, STRIDE, 2·STRIDE, … factors. */
  private final Map<Integer, List<Enclosure>> checkpoints = new HashMap<>();

  /** All that the capital of a word depends on. */
  record Place(int length, int phrases, int leavesAtCursor) {}

  Capitals(int base) {
    this.base = base;
  }

  Ratio at(Place place, int precision) {
    Enclosure leaves = Enclosure.of(place.leavesAtCursor());
    return new Ratio(
        Enclosure.of(base).pow(place.length(), precision).times(leaves, precision),
        product(place.phrases() + 1, precision));
  }

  private Enclosure product(int factors, int precision) {
    List<Enclosure> known =
        checkpoints.computeIfAbsent(precision, key -> new ArrayList<>(List.of(Enclosure.ONE)));
    int last = factors / STRIDE;
    for (int i = known.size(); i <= last; i++) {
      Cancellation.check();
      known.add(extend(known.get(i - 1), (i - 1) * STRIDE, i * STRIDE, precision));
    }
    return extend(known.get(last), last * STRIDE, factors, precision);
  }

  private Enclosure extend(Enclosure product, int from, int to, int precision) {
    return product.times(Enclosure.of(factors(from, to)), precision);
  }

  /** Each factor is a count of leaves, which fits an int, so two of them fit a long. */
  private BigInteger factors(int from, int to) {
    if (to - from > 2) {
      int middle = (from + to) >>> 1;
      return factors(from, middle).multiply(factors(middle, to));
    }
    long product = 1;
    for (long i = from; i < to; i++) {
      product *= base + i * (base - 1);
    }
    return BigInteger.valueOf(product);
  }
}
