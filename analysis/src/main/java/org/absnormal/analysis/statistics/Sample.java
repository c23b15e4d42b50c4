package org.absnormal.analysis.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.absnormal.Digits;
import org.absnormal.LimitException;
import org.absnormal.analysis.work.Job;
import org.reactivestreams.Publisher;

/** Gathers all the digits first, since conversion is fastest in one run, if the heap has room. */
final class Sample {
  /** The bits must fit one run. */
  private static final long MAX_BITS = 1_000_000_000;

  /** The heap that one core's conversion takes at its peak. 33 million bits fit in 450 MB. */
  private static final int BYTES_PER_BIT = 14;

  /** So many runs are joined at a time, since a short run takes far more room than its digits. */
  private static final int LOOSE_RUNS = 1024;

  private final long heap;
  private final List<Digits> joined = new ArrayList<>();
  private final List<Digits> loose = new ArrayList<>();
  private int base;
  private long length;
  private long most;

  private Sample(long heap) {
    this.heap = heap;
  }

  static Digits read(Publisher<Digits> runs, long heap, Job job) {
    Sample sample = new Sample(heap);
    job.forEach(runs, sample::add);
    if (sample.base == 0) {
      throw new IllegalArgumentException("there are no digits to analyse");
    }
    sample.joined.addAll(sample.loose);
    return join(sample.base, sample.joined);
  }

  /** Joins runs, and spares a single one the copy. */
  static Digits join(int base, List<Digits> runs) {
    return runs.size() == 1 ? runs.get(0) : Digits.concat(base, runs);
  }

  /** Returns about how many bits can be analysed in a heap, on one core if need be. */
  static long bitsFitting(long heap) {
    return Math.min(MAX_BITS, heap / BYTES_PER_BIT);
  }

  /** Returns how many cores can convert the digits at once. */
  static long coresFitting(Digits digits, long heap) {
    double bits = digits.length() * Expansions.log2(digits.base());
    return Math.max(1, (long) (heap / (BYTES_PER_BIT * bits + 1)));
  }

  private void add(Digits run) {
    if (base == 0) {
      base = run.base();
      most = (long) Math.ceil((double) bitsFitting(heap) / Expansions.log2(base));
    } else if (run.base() != base) {
      throw new IllegalArgumentException("expected base " + base + ", got base " + run.base());
    }
    length += run.length();
    if (length > most) {
      throw new LimitException(
          String.format(
              Locale.ROOT,
              "there is room to analyse %,d digits of base %d in a heap of %,d MB",
              most,
              base,
              heap >> 20));
    }
    loose.add(run);
    if (loose.size() == LOOSE_RUNS) {
      joined.add(Digits.concat(base, loose));
      loose.clear();
    }
  }
}
