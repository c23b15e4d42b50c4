package org.absnormal.analysis.verify.diagonal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import org.absnormal.Digits;
import org.absnormal.analysis.verify.arithmetic.Cancellation;
import org.absnormal.analysis.verify.arithmetic.Enclosure;
import org.absnormal.analysis.verify.arithmetic.Logarithms;
import org.absnormal.analysis.verify.arithmetic.Ratio;
import org.absnormal.analysis.verify.expansion.Family;
import org.absnormal.analysis.verify.expansion.Hint;
import org.absnormal.analysis.verify.expansion.ProvenDigits;
import org.absnormal.analysis.verify.gambler.Definition;
import org.absnormal.analysis.work.Job;

/**
 * The diagonal: recomputes chosen bits, each from the given bits before it. A position is the
 * number of bits before the one in question.
 */
public final class ExactBits {
  /** Leaves the products within the range of a BigInteger, and the leaves within an int. */
  public static final int MAX_BITS = 1_000_000_000;

  /** The most heap that the pass of one base takes: its conversion, or what follows that. */
  public static final int HEAP_PER_BIT = 8;

  private final Definition definition;
  private final Digits bits;
  private final Hint hint;
  private final Job job;
  private final int firstPrecision;

  public ExactBits(Definition definition, Digits bits, Hint hint, Job job) {
    this(definition, bits, hint, job, Enclosure.FIRST_PRECISION);
  }

  ExactBits(Definition definition, Digits bits, Hint hint, Job job, int firstPrecision) {
    this.definition = definition;
    this.bits = bits;
    this.hint = hint;
    this.job = job;
    this.firstPrecision = firstPrecision;
  }

  /** Returns the largest base that bets after n bits, or at least 2. */
  public static int lastBase(Definition definition, int n) {
    int base = 2;
    while (new Logarithms(base + 1).horizon(n) > definition.entry(base + 1)) {
      base++;
    }
    return base;
  }

  /** Returns what all passes up to a position read together, unless they have to be repeated. */
  public long bitsToRead(int lastPosition) {
    return (long) lastPosition * (lastBase(definition, lastPosition) - 1);
  }

  /**
   * Returns the bit that the definition puts at each position.
   *
   * @param onPass hears the bits that each base's pass has read, from one thread at a time
   */
  public NavigableMap<Integer, Integer> at(NavigableSet<Integer> positions, IntConsumer onPass) {
    NavigableMap<Integer, Integer> decided = new TreeMap<>();
    NavigableSet<Integer> open = new TreeSet<>(positions);
    // This ends: once nothing is rounded the sum is exact, even if it is a tie.
    for (int precision = firstPrecision; !open.isEmpty(); precision *= 4) {
      int[] pass = open.stream().mapToInt(Integer::intValue).toArray();
      Ratio[] sums = weightedSums(pass, precision, onPass);
      for (int i = 0; i < pass.length; i++) {
        if (sums[i].signum().isPresent()) {
          decided.put(pass[i], sums[i].signum().getAsInt() < 0 ? 1 : 0);
          open.remove(pass[i]);
        }
      }
    }
    return decided;
  }

  private Ratio[] weightedSums(int[] positions, int precision, IntConsumer onPass) {
    Digits known = bits.slice(0, positions[positions.length - 1]);
    Ratio[] sums = new Ratio[positions.length];
    Arrays.fill(sums, Ratio.ZERO);
    List<Runnable> tasks = new ArrayList<>();
    // The families of several bases come early, so the workers end together.
    for (Family family : Family.upTo(lastBase(definition, known.length()))) {
      tasks.add(
          () -> {
            Cancellation.watch(job);
            ProvenDigits digits = ProvenDigits.of(known, family, hint);
            for (int base : family.bases()) {
              addBets(sums, digits, base, positions, precision);
              synchronized (sums) {
                onPass.accept(known.length());
              }
            }
          });
    }
    job.inParallel(tasks, workerCount(known.length()));
    return sums;
  }

  private void addBets(
      Ratio[] sums, ProvenDigits digits, int base, int[] positions, int precision) {
    Bets bets = new Bets(definition, base, digits.in(base), positions[positions.length - 1]);
    for (int i = 0; i < positions.length; i++) {
      Ratio bet = bets.after(positions[i], precision, precision > firstPrecision);
      synchronized (sums) {
        sums[i] = sums[i].plus(bet.timesPowerOfTwo(definition.log2Weight(base)), precision);
      }
    }
  }

  private static int workerCount(int length) {
    Runtime runtime = Runtime.getRuntime();
    long fitting = runtime.maxMemory() / (HEAP_PER_BIT * (length + 1L));
    return (int) Math.max(1, Math.min(runtime.availableProcessors(), fitting));
  }
}
