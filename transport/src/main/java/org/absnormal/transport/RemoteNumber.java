package org.absnormal.transport;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.absnormal.Digits;
import org.absnormal.NormalNumber;
import org.absnormal.NumberName;
import org.absnormal.Snapshot;
import org.absnormal.transport.client.Address;
import org.absnormal.transport.client.BackOff;
import org.absnormal.transport.client.Connector;
import org.absnormal.transport.client.Streams;
import org.absnormal.transport.tls.Tls;
import org.absnormal.transport.wire.Protocol;
import org.absnormal.transport.wire.Subject;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/**
 * A number as a server computes it.
 *
 * <pre>{@code
 * try (NormalNumber number = RemoteNumber.connect("tcp://localhost:7878")) {
 *   number.digits(10).take(20).doOnNext(System.out::print).blockLast();
 * }
 * }</pre>
 *
 * <p>All streams share one connection, which the first subscriber opens. Demand and cancellation
 * travel to the server. When the connection is lost or the server is busy, each stream waits and
 * resumes at its offset, with no gap and no repeat. Signals come on daemon worker threads, never on
 * an event loop, so a subscriber that blocks holds nobody up.
 *
 * <p>A stream fails with
 *
 * <ul>
 *   <li>{@link org.absnormal.LimitException} at the server's limit;
 *   <li>{@link IllegalArgumentException} if the server refuses the request, for a prefix that is
 *       too long, say;
 *   <li>{@link java.io.UncheckedIOException} if the server cannot be reached or trusted;
 *   <li>{@link IllegalStateException} if the server or this client fails, or this number is closed.
 * </ul>
 */
public final class RemoteNumber implements NormalNumber {
  private final Streams streams;

  private RemoteNumber(Streams streams) {
    this.streams = streams;
  }

  /**
   * Returns the number at an address, with the default settings. Nothing is opened yet.
   *
   * @param address {@code tcp://HOST:PORT}, {@code ws://HOST:PORT/PATH}, or their TLS forms with
   *     {@code tls} and {@code wss}. The ports default to 7878 and 7879, the path to /rsocket.
   * @throws IllegalArgumentException if the address is none of these
   */
  public static RemoteNumber connect(String address) {
    return builder(address).build();
  }

  /** As {@link #connect(String)}. */
  public static RemoteNumber connect(URI address) {
    return builder(address).build();
  }

  /** As {@link #connect(String)}, for the number of this name. */
  public static RemoteNumber connect(String address, NumberName number) {
    return builder(address).number(number).build();
  }

  /** Returns a builder for the number at an address, as {@link #connect(String)} takes it. */
  public static Builder builder(String address) {
    return new Builder(Address.parse(address));
  }

  /** As {@link #builder(String)}. */
  public static Builder builder(URI address) {
    return builder(address.toString());
  }

  @Override
  public Flux<Digits> runs(int base, long from, long count, int chunk) {
    checkBase(base);
    checkAtLeast(0, from, "from");
    checkAtLeast(0, count, "count");
    checkAtLeast(1, chunk, "chunk");
    return streams.runs(base, from, count, chunk);
  }

  @Override
  public Flux<Snapshot> capital(long bits, long every, Set<Integer> bases) {
    checkAtLeast(0, bits, "bits");
    checkAtLeast(1, every, "every");
    bases.forEach(RemoteNumber::checkBase);
    return streams.capital(bits, every, List.copyOf(bases));
  }

  @Override
  public void close() {
    streams.connector().close();
  }

  private static void checkBase(int base) {
    if (base < 2 || base > Digits.MAX_BASE) {
      throw new IllegalArgumentException(
          "base must be from 2 to " + Digits.MAX_BASE + ", not " + base);
    }
  }

  private static void checkAtLeast(long least, long value, String name) {
    if (value < least) {
      throw new IllegalArgumentException(name + " must be at least " + least + ", not " + value);
    }
  }

  /** The settings of a client. */
  public static final class Builder {
    private final Address address;
    private NumberName number = Protocol.DEFAULT_NUMBER;
    private Digits prefix = Digits.of(2);
    private BackOff backOff = BackOff.DEFAULT;
    private @Nullable Path trusted;

    private Builder(Address address) {
      this.address = address;
    }

    /**
     * Chooses the number; the default is {@link NumberName#LZ}. A server that does not offer it
     * refuses every stream.
     */
    public Builder number(NumberName number) {
      this.number = Objects.requireNonNull(number);
      return this;
    }

    /**
     * Asks for the number that begins with these digits. A server takes 131,072 bits' worth, or
     * less if its heap or its limit on bits is small.
     */
    public Builder prefix(Digits prefix) {
      this.prefix = Objects.requireNonNull(prefix);
      return this;
    }

    /**
     * Trusts the certificates in a PEM file instead of the JDK's. The host name is still checked.
     */
    public Builder trust(Path certificates) {
      this.trusted = Objects.requireNonNull(certificates);
      return this;
    }

    /**
     * Sets how a broken stream tries again. The waits double from the first to the longest, less up
     * to half at random. The defaults are 100 ms, 5 s and 5 minutes. A server that has never
     * answered is given up after 3 s at most.
     *
     * @param giveUpAfter how long a stream may go on failing; zero for never trying again
     */
    public Builder backOff(Duration first, Duration longest, Duration giveUpAfter) {
      this.backOff = new BackOff(first, longest, giveUpAfter);
      return this;
    }

    /**
     * Returns the number. It reads the trusted certificates, and opens nothing yet.
     *
     * @throws IllegalArgumentException if they cannot be read, or the address has no TLS
     */
    public RemoteNumber build() {
      if (trusted != null && !address.secure()) {
        throw new IllegalArgumentException(
            "certificates to trust need a tls:// or wss:// address, not " + address);
      }
      Connector connector =
          new Connector(address, address.secure() ? Tls.forClient(trusted) : null);
      return new RemoteNumber(
          new Streams(connector, new Streams.Settings(new Subject(number, prefix), backOff)));
    }
  }
}
