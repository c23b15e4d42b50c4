package org.absnormal.analysis.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.absnormal.Digits;
import org.absnormal.LimitException;
import org.absnormal.NumberName;
import org.absnormal.analysis.verify.Verification.Outcome;
import org.absnormal.analysis.verify.Verification.Reason;
import org.absnormal.analysis.verify.Verifier.Stage;
import org.absnormal.analysis.verify.arithmetic.Cancellation;
import org.absnormal.analysis.work.Job;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/** One verification, from the prefix through the generator to the recomputation. */
final class Check {
  /** Another number is tried on so many bits from a wrong one, which it fits by no accident. */
  private static final int TRIAL_BITS = 32;

  private static final int FEWEST_TRIAL_BITS = 12;

  /** Further from the prefix, the trial would cost more than a hint is worth. */
  private static final int LAST_TRIAL = 1 << 20;

  private final Settings settings;
  private final Digits prefixBits;
  private final Digits bits;
  private final Job job;

  Check(Settings settings, Digits prefixBits, Digits bits, Job job) {
    this.settings = settings;
    this.prefixBits = prefixBits;
    this.bits = bits;
    this.job = job;
  }

  static Verification run(Settings settings, Publisher<Digits> runs, long limit, Job job) {
    Sampling sampling = settings.sampling();
    if (!settings.runsGenerator() && sampling.count() == 0 && sampling.named().isEmpty()) {
      throw new IllegalArgumentException("no generator, samples or positions: nothing to check");
    }
    Cancellation.watch(job);
    return new Check(settings, PrefixBits.of(settings.prefix()), read(runs, limit, job), job).run();
  }

  private static Digits read(Publisher<Digits> runs, long limit, Job job) {
    List<Digits> read = new ArrayList<>();
    AtomicLong length = new AtomicLong();
    job.forEach(
        runs,
        run -> {
          if (run.base() != 2) {
            throw new IllegalArgumentException("only bits can be checked, not base " + run.base());
          }
          if (length.addAndGet(run.length()) > limit) {
            throw new LimitException(
                String.format(Locale.ROOT, "at most %,d bits can be checked here", limit));
          }
          read.add(run);
        });
    if (length.get() == 0) {
      throw new IllegalArgumentException("no bits: nothing to check");
    }
    return Digits.concat(2, read);
  }

  private Verification run() {
    for (long position : settings.sampling().named()) {
      if (position < 0 || position >= bits.length()) {
        throw new IllegalArgumentException(
            "position " + position + " is not from 0 to " + (bits.length() - 1));
      }
    }
    int common = Comparison.commonStart(prefixBits, bits);
    if (prefixBits.length() > 0) {
      settings.report(Stage.PREFIX, common, prefixBits.length());
    }
    if (common < Math.min(prefixBits.length(), bits.length())) {
      OptionalLong fault = OptionalLong.of(common);
      return new Verification(
          Outcome.WRONG_PREFIX, bits.length(), fault, OptionalLong.empty(), Map.of(), null);
    }
    boolean compares = settings.runsGenerator() && bits.length() > prefixBits.length();
    return recompute(compares ? Comparison.run(settings, bits, job) : null);
  }

  /** Recomputes the selected bits up to the first that differs from the generator's. */
  Verification recompute(@Nullable Comparison comparison) {
    Recomputation recomputation = new Recomputation(settings.number(), bits, job);
    Selection selection =
        new Selection(prefixBits.length(), bits.length())
            .sample(recomputation.definition(), settings.sampling());
    int agreed = comparison == null ? bits.length() : comparison.agreed();
    if (comparison != null) {
      selection.add(Reason.CLOSE_CALL, comparison.closeCalls());
      selection.add(Reason.MISMATCH, List.of(agreed));
    }
    OptionalInt wrong =
        recomputation.firstWrong(
            selection.all().headSet(agreed, true),
            (done, total) -> settings.report(Stage.RECOMPUTATION, done, total));
    int end = wrong.orElse(agreed);
    Outcome ifRight = agreed < bits.length() ? Outcome.WRONG_GENERATOR : Outcome.PASSED;
    return new Verification(
        wrong.isPresent() ? Outcome.WRONG_BIT : ifRight,
        bits.length(),
        end < bits.length() ? OptionalLong.of(end) : OptionalLong.empty(),
        comparison == null ? OptionalLong.empty() : OptionalLong.of(agreed),
        selection.countsBefore(end + 1),
        wrong.isPresent() ? otherNumber(end) : null);
  }

  private @Nullable NumberName otherNumber(int wrong) {
    NavigableSet<Integer> trial =
        Selection.range(wrong, Math.min(wrong + TRIAL_BITS, bits.length()));
    if (trial.size() < FEWEST_TRIAL_BITS || wrong - prefixBits.length() > LAST_TRIAL) {
      return null;
    }
    for (NumberName other : NumberName.values()) {
      if (other != settings.number()
          && new Recomputation(other, bits, job).firstWrong(trial, (done, total) -> {}).isEmpty()) {
        return other;
      }
    }
    return null;
  }
}
