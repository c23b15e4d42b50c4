package org.absnormal.cli.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.absnormal.Digits;

/**
 * The diagonal: recomputes chosen bits, each from the given bits before it. A position is the
 * number of bits before the one in question.
 */
final class ExactBits {
  /** Leaves the products within the range of a BigInteger, and the leaves within an int. */
  static final int MAX_BITS = 1_000_000_000;

  /** The most heap that the pass of one base takes: its tree, or the transforms before it. */
  static final int HEAP_PER_BIT = 8;

  private static final int FIRST_PRECISION = 128;

  private final Digits bits;
  private final Conversion.Hint hint;
  private final int firstPrecision;
  private final AtomicLong bitsRead = new AtomicLong();

  ExactBits(Digits bits, Conversion.Hint hint) {
    this(bits, hint, FIRST_PRECISION);
  }

  ExactBits(Digits bits, Conversion.Hint hint, int firstPrecision) {
    this.bits = bits;
    this.hint = hint;
    this.firstPrecision = firstPrecision;
  }

  /** Returns the largest base that bets after n bits, or at least 2. */
  static int lastBase(int n) {
    int base = 2;
    while (new Logarithms(base + 1).horizon(n) > Gambler.entry(base + 1)) {
      base++;
    }
    return base;
  }

  /** Returns what {@link #at} adds to {@link #bitsRead}, unless it has to widen. */
  static long bitsToRead(int lastPosition) {
    return (long) lastPosition * (lastBase(lastPosition) - 1);
  }

  /** Returns the bits that finished passes have read, over all bases. */
  long bitsRead() {
    return bitsRead.get();
  }

  /** Returns the bit that the definition puts at each position. */
  NavigableMap<Integer, Integer> at(NavigableSet<Integer> positions) {
    NavigableMap<Integer, Integer> decided = new TreeMap<>();
    NavigableSet<Integer> open = new TreeSet<>(positions);
    // This ends: once nothing is rounded the sum is exact, even if it is a tie.
    for (int precision = firstPrecision; !open.isEmpty(); precision *= 4) {
      int[] pass = open.stream().mapToInt(Integer::intValue).toArray();
      Ratio[] sums = weightedSums(pass, precision);
      for (int i = 0; i < pass.length; i++) {
        if (sums[i].signum().isPresent()) {
          decided.put(pass[i], sums[i].signum().getAsInt() < 0 ? 1 : 0);
          open.remove(pass[i]);
        }
      }
    }
    return decided;
  }

  private Ratio[] weightedSums(int[] positions, int precision) {
    Digits known = bits.slice(0, positions[positions.length - 1]);
    Ratio[] sums = new Ratio[positions.length];
    Arrays.fill(sums, Ratio.ZERO);
    ExecutorService workers = Executors.newFixedThreadPool(workerCount(known.length()));
    try {
      List<CompletableFuture<Void>> passes = new ArrayList<>();
      for (int b = lastBase(known.length()); b >= 2; b--) {
        int base = b;
        passes.add(
            CompletableFuture.runAsync(
                () -> addBets(sums, known, base, positions, precision), workers));
      }
      passes.forEach(CompletableFuture::join);
    } finally {
      workers.shutdownNow();
    }
    return sums;
  }

  private void addBets(Ratio[] sums, Digits known, int base, int[] positions, int precision) {
    Bets bets = new Bets(known, base, hint);
    for (int i = 0; i < positions.length; i++) {
      Ratio bet = bets.after(positions[i], precision, precision > firstPrecision);
      synchronized (sums) {
        sums[i] = sums[i].plus(bet.timesPowerOfTwo(1L - base), precision);
      }
    }
    bitsRead.addAndGet(known.length());
  }

  private static int workerCount(int length) {
    Runtime runtime = Runtime.getRuntime();
    long fitting = runtime.maxMemory() / (HEAP_PER_BIT * (length + 1L));
    return (int) Math.max(1, Math.min(runtime.availableProcessors(), fitting));
  }
}
