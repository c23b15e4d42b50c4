package org.absnormal.analysis.verify;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.LimitException;
import org.absnormal.NumberName;
import org.absnormal.analysis.verify.diagonal.ExactBits;
import org.absnormal.analysis.work.Job;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/**
 * Checks bits against a number. It compares every bit with a fresh run of the generator, and
 * recomputes a sample, and every close call, by a second implementation of the definition.
 *
 * <pre>{@code
 * Verification result = Verifier.of(NumberName.LZ).verify(bits).block();
 * }</pre>
 *
 * <p>A verifier is immutable: each setting returns a new one. A position is the number of bits
 * before the one in question.
 */
public final class Verifier {
  /** The most bits that can be drawn at random. */
  public static final int MAX_SAMPLES = 1_000_000;

  private final Settings settings;

  /** The stages of a verification, in their order. One that has nothing to do is left out. */
  public enum Stage {
    /** Counts the bits that equal the prefix's, out of all of those. It is reported once. */
    PREFIX,
    /** Counts the bits that equal the generator's, out of all that were given. */
    GENERATOR,
    /** Counts the bits that have been read in each base, over all bases. */
    RECOMPUTATION
  }

  /** How far a stage has got. The last report of a stage says where it ended. */
  public record Progress(Stage stage, long done, long total) {}

  private Verifier(Settings settings) {
    this.settings = settings;
  }

  /** Returns a verifier of a number without a prefix, which draws 1,000 bits with the seed 0. */
  public static Verifier of(NumberName number) {
    Sampling sampling = new Sampling(1000, 0, List.of());
    return new Verifier(
        new Settings(Objects.requireNonNull(number), Digits.of(2), sampling, true, progress -> {}));
  }

  /** Expects the number that was made with this {@linkplain Generator.Builder#prefix prefix}. */
  public Verifier withPrefix(Digits prefix) {
    return new Verifier(settings.withPrefix(Objects.requireNonNull(prefix)));
  }

  /**
   * Recomputes so many distinct random bits, which a seed makes the same on every machine. Unless
   * that is none, it adds the first, the last, and those where a base enters or a block length
   * starts.
   *
   * @throws IllegalArgumentException if the count is not from 0 to {@value #MAX_SAMPLES}
   */
  public Verifier withSamples(int count, long seed) {
    if (count < 0 || count > MAX_SAMPLES) {
      throw new IllegalArgumentException(
          String.format(Locale.ROOT, "samples must be from 0 to %,d, not %,d", MAX_SAMPLES, count));
    }
    return new Verifier(
        settings.withSampling(new Sampling(count, seed, settings.sampling().named())));
  }

  /** Recomputes the bits at these positions too. Each must be among those that are verified. */
  public Verifier withPositions(Collection<Long> positions) {
    Sampling old = settings.sampling();
    return new Verifier(
        settings.withSampling(new Sampling(old.count(), old.seed(), List.copyOf(positions))));
  }

  /** Only recomputes. The generator does not run, so its close calls are unknown. */
  public Verifier exactOnly() {
    return new Verifier(settings.withoutGenerator());
  }

  /** Reports progress, from one working thread at a time. What the listener throws is the error. */
  public Verifier onProgress(Consumer<Progress> listener) {
    return new Verifier(settings.withListener(Objects.requireNonNull(listener)));
  }

  /** Returns the most bits that this verifier takes within the JVM's heap. It is at most 10⁹. */
  public long maxBits() {
    return maxBits(Runtime.getRuntime().maxMemory());
  }

  /** Returns the most bits that this verifier takes within a heap of so many bytes. */
  public long maxBits(long heapBytes) {
    long fitting = Math.min(Math.max(0, heapBytes) / ExactBits.HEAP_PER_BIT, ExactBits.MAX_BITS);
    return settings.runsGenerator()
        ? Math.min(fitting, Generator.bitsFitting(settings.number(), heapBytes))
        : fitting;
  }

  /**
   * Checks runs of bits that start at the number's first. Each subscriber has all of them read into
   * memory, and then checked on daemon threads. Cancelling stops that within about a second.
   *
   * <p>A wrong bit is a result, not an error. The Mono fails with {@link LimitException} beyond
   * {@link #maxBits()}; with {@link IllegalArgumentException} if the runs are not bits, the prefix
   * is too long or nothing is left to check; and with whatever else the runs or the work throw.
   */
  public Mono<Verification> verify(Publisher<Digits> bits) {
    Objects.requireNonNull(bits);
    return Job.start(job -> Check.run(settings, bits, maxBits(), job));
  }
}
