package org.absnormal;

import static org.absnormal.DigitOperators.atLeast;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.absnormal.arithmetic.Logarithms;
import org.absnormal.conversion.Prefixes;
import org.absnormal.gambler.Gambler;
import org.absnormal.store.BitStore;
import org.absnormal.stream.Footprint;
import org.absnormal.stream.KnownBits;
import org.absnormal.stream.Streams;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/**
 * Computes the number in this process.
 *
 * <p>All subscribers of one generator share one computation, each with its own cursor, and a slow
 * one holds nobody up. The work runs on daemon threads that end a second after it does. Bits that
 * are known already may be emitted on the thread that requests them; all other signals come on
 * those workers.
 *
 * <p>They also share the digits of each base, which are converted once and kept within {@link
 * Builder#conversionHeap}. Work stops within a second of the last cancellation. Whatever is thrown
 * on the way, an {@link Error} too, ends the streams that it affects with that error.
 *
 * <p>One to ten seconds after the last subscriber has left, the trees and converters are freed, and
 * only the bits and the digits of a few bases are kept. To go beyond them, the next subscriber
 * first waits for the trees to be grown again, unless {@link Builder#keepWarm} was chosen. A
 * generator without a store need not be closed.
 */
public final class Generator implements NormalNumber {
  /** The longest prefix, in bits. */
  public static final int MAX_PREFIX_BITS = 1_000_000;

  private final NumberName number;
  private final KnownBits known;
  private final Streams streams;
  private final long maxBits;

  private Generator(NumberName number, KnownBits known, Streams streams, long maxBits) {
    this.known = known;
    this.number = number;
    this.streams = streams;
    this.maxBits = maxBits;
  }

  /** Returns a generator of the number 0.10144562110051081657… It starts no work. */
  public static Generator create() {
    return builder().build();
  }

  /** Returns a generator of the balanced number 0.40985657235678941899… It starts no work. */
  public static Generator balanced() {
    return builder().number(NumberName.BALANCED).build();
  }

  /**
   * Returns a generator of the absolutely normal number that begins with these digits.
   *
   * @see Builder#prefix
   */
  public static Generator continuing(Digits prefix) {
    return builder().prefix(prefix).build();
  }

  /** Returns a builder with the settings of {@link #create}. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns {@link #heapNeeded(NumberName, long)} for the default number. */
  public static long heapNeeded(long bits) {
    return heapNeeded(NumberName.LZ, bits);
  }

  /**
   * Estimates the heap, in bytes, that computing so many bits takes. Each subscriber to {@link
   * #capital} takes up to twice as much, and converting to a base that is no power of 2 about a
   * quarter.
   */
  public static long heapNeeded(NumberName number, long bits) {
    return Footprint.engine(Gambler.of(number), bits);
  }

  /** Returns {@link #bitsFitting(NumberName, long)} for the default number. */
  public static long bitsFitting(long heapBytes) {
    return bitsFitting(NumberName.LZ, heapBytes);
  }

  /** Returns the most bits for which {@link #heapNeeded} is at most this many bytes. */
  public static long bitsFitting(NumberName number, long heapBytes) {
    return Footprint.bitsComputable(Gambler.of(number), heapBytes);
  }

  /**
   * Returns how many bits can be read in a base that is no power of 2, given this {@link
   * Builder#conversionHeap}.
   */
  public static long bitsConvertible(long heapBytes) {
    return Footprint.bitsConvertible(heapBytes);
  }

  /** Returns which number this is. */
  public NumberName number() {
    return number;
  }

  /** Returns the number of bits known, those of the prefix and the store included. */
  public long bitsComputed() {
    return known.published();
  }

  /** Returns the length beyond which no bit is computed. */
  public long maxBits() {
    return maxBits;
  }

  /** Estimates how many bytes of {@link Builder#conversionHeap} are in use. */
  public long conversionHeapInUse() {
    return streams.conversionHeapInUse();
  }

  /**
   * Returns why the store takes no bits, for as long as that lasts. Meanwhile known bits are
   * served, streams that need new ones fail, and the write is tried again every second. This never
   * blocks.
   */
  public Optional<StoreException> storeFailure() {
    return known.storeFailure();
  }

  /** Returns the bases that bet on the next bit, in order. */
  public List<Integer> basesInPlay() {
    long bits = bitsComputed();
    Gambler gambler = Gambler.of(number);
    return IntStream.iterate(2, b -> gambler.firstBet(b) <= bits, b -> b + 1).boxed().toList();
  }

  @Override
  public Flux<Digits> runs(int base, long from, long count, int chunk) {
    atLeast(0, from, "from");
    atLeast(0, count, "count");
    atLeast(1, chunk, "chunk");
    return streams.runs(Digits.checkBase(base), from, count, chunk);
  }

  @Override
  public Flux<Snapshot> capital(long bits, long every, Set<Integer> bases) {
    atLeast(0, bits, "bits");
    bases.forEach(Digits::checkBase);
    return streams.capital(bits, atLeast(1, every, "every"), Set.copyOf(bases));
  }

  /** Frees the trees and the store. Open streams fail with {@link IllegalStateException}. */
  @Override
  public void close() {
    streams.close();
  }

  /** The settings of a generator. None but the number and the prefix changes its bits. */
  public static final class Builder {
    private NumberName number = NumberName.LZ;
    private Digits prefixBits = Digits.of(2);
    private @Nullable Path directory;
    private boolean readOnly;
    private @Nullable Long maxBits;
    private OptionalLong conversionHeap = OptionalLong.empty();
    private boolean keepWarm;
    private Consumer<CloseCall> listener = call -> {};
    private Consumer<StoreException> storeListener = failure -> {};

    private Builder() {}

    /** Chooses the number. The default is {@link NumberName#LZ}. */
    public Builder number(NumberName number) {
      this.number = Objects.requireNonNull(number);
      return this;
    }

    /**
     * Makes the number begin with these digits after the point, in any base. They become the
     * shortest bits that imply them, the lower if there are two. By default there are none.
     *
     * @throws IllegalArgumentException if those are more than {@value #MAX_PREFIX_BITS} bits
     */
    public Builder prefix(Digits prefix) {
      // The estimate spares converting what is far too long.
      boolean fits = prefix.length() * Logarithms.log2(prefix.base()) < MAX_PREFIX_BITS + 1;
      Digits bits = fits ? Prefixes.toBits(prefix) : null;
      if (bits == null || bits.length() > MAX_PREFIX_BITS) {
        throw new IllegalArgumentException(
            String.format(Locale.ROOT, "the prefix is longer than %,d bits", MAX_PREFIX_BITS));
      }
      prefixBits = bits;
      return this;
    }

    /**
     * Keeps the bits in a directory, which is created if need be, and starts from those it holds.
     * By default they are kept in memory only.
     */
    public Builder store(Path directory) {
      this.directory = Objects.requireNonNull(directory);
      readOnly = false;
      return this;
    }

    /**
     * Serves the bits that a store holds when the generator is built, and computes none, whatever
     * {@link #maxBits} says. It takes no lock and writes nothing, so any number of generators can
     * share the store, also with a writer. This replaces {@link #store}.
     */
    public Builder readOnlyStore(Path directory) {
      this.directory = Objects.requireNonNull(directory);
      readOnly = true;
      return this;
    }

    /**
     * Reports that writing to the store has begun to fail: once, on the computing thread, and not
     * again until it has worked in between.
     *
     * @see Generator#storeFailure
     */
    public Builder onStoreFailure(Consumer<StoreException> listener) {
      storeListener = Objects.requireNonNull(listener);
      return this;
    }

    /**
     * Computes no bit beyond this length, which can be at most 2·10⁹. Bits of the prefix or the
     * store are served all the same. The default is what fits the JVM's heap.
     */
    public Builder maxBits(long bits) {
      maxBits = Math.min(atLeast(0, bits, "maxBits"), Footprint.MOST_BITS);
      return this;
    }

    /**
     * Bounds the heap, in bytes, for all bases that are no power of 2: their shared digits, their
     * converters and the work under way. The bases least used are dropped, and conversions wait
     * their turn. Streams in such bases end at {@link Generator#bitsConvertible} bits. By default
     * they get half of what the trees leave free, and a conversion that is alone may take the heap.
     */
    public Builder conversionHeap(long bytes) {
      conversionHeap = OptionalLong.of(atLeast(0, bytes, "conversionHeap"));
      return this;
    }

    /** Keeps the trees and converters until the generator is closed, however long it is idle. */
    public Builder keepWarm() {
      keepWarm = true;
      return this;
    }

    /** Reports each close call, on the computing thread and before its bit is emitted. */
    public Builder onCloseCall(Consumer<CloseCall> listener) {
      this.listener = Objects.requireNonNull(listener);
      return this;
    }

    /**
     * Returns the generator. With a store, this blocks while it reads the stored bits.
     *
     * @throws StoreException if the store is damaged, in use, another number's, or read-only and
     *     missing
     */
    public Generator build() {
      if (directory == null) {
        return build(prefixBits, null);
      }
      if (readOnly) {
        Digits stored = BitStore.read(directory, number, prefixBits);
        return build(stored.length() < prefixBits.length() ? prefixBits : stored, null);
      }
      BitStore store = BitStore.open(directory, number, prefixBits);
      try {
        Digits stored = store.bits();
        if (stored.length() >= prefixBits.length()) {
          return build(stored, store);
        }
        store.append(prefixBits.slice(stored.length(), prefixBits.length()));
        return build(prefixBits, store);
      } catch (RuntimeException | Error failure) {
        store.close();
        throw failure;
      }
    }

    private Generator build(Digits bits, @Nullable BitStore store) {
      long fitting = bitsFitting(number, Footprint.HEAP);
      long limit = readOnly ? bits.length() : Objects.requireNonNullElse(maxBits, fitting);
      KnownBits known = new KnownBits(bits, store, storeListener);
      Streams.Settings settings =
          new Streams.Settings(Gambler.of(number), limit, keepWarm, conversionHeap, listener);
      return new Generator(number, known, new Streams(known, settings), limit);
    }
  }
}
