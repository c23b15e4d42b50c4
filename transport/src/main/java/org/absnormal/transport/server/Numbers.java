package org.absnormal.transport.server;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import org.absnormal.Generator;
import org.absnormal.NormalNumber;
import org.absnormal.NumberName;
import org.absnormal.transport.wire.Json;
import org.absnormal.transport.wire.Subject;
import org.jspecify.annotations.Nullable;

/** The server's computations: the shared numbers, and one for each prefix that has open streams. */
final class Numbers implements AutoCloseable {
  private static final String VERSION = readVersion();

  private final Limits limits;
  private final Map<NumberName, Generator> shared;
  private final Map<Subject, Prefixed> prefixed = new HashMap<>();

  Numbers(Limits limits, Map<NumberName, Generator> shared) {
    this.limits = limits;
    this.shared = shared;
  }

  /** One stream's use of a number. */
  interface Use {
    NormalNumber number();

    /** Returns what is not yet paid of growing the number to so many bits, and converting it. */
    default long due(long bits, boolean converts) {
      return 0;
    }

    /** Pays what is due. False if refused. */
    default boolean cover(long bits, boolean converts, Budget.Account account) {
      return true;
    }

    /** Returns the bytes that are given back when the last use ends. */
    default long paid() {
      return 0;
    }

    default void end() {}
  }

  /**
   * Starts to use a number.
   *
   * @throws Busy if it would be one prefix too many
   */
  synchronized Use use(Subject subject) {
    if (!subject.prefixed()) {
      return () -> shared(subject.name());
    }
    if (prefixed.size() >= Limits.MAX_PREFIXES && !prefixed.containsKey(subject)) {
      throw new Busy(
          Refusal.PREFIXES,
          "too many prefixes: the server computes " + Limits.MAX_PREFIXES + " at a time");
    }
    Prefixed computation = prefixed.computeIfAbsent(subject, Prefixed::new);
    computation.users++;
    return computation;
  }

  /** Returns the reply to {@code info}. */
  Map<String, Object> info(Fields request) {
    Subject subject = request.subjectAndNoMore(limits);
    Generator number = find(subject);
    Map<String, Object> info = Json.object("version", VERSION);
    info.put("number", subject.name().toString());
    info.put("numbers", names().stream().map(NumberName::toString).toList());
    info.put("bitsComputed", number == null ? 0 : number.bitsComputed());
    info.put("basesInPlay", number == null ? List.of() : number.basesInPlay());
    info.put("limits", limits.toJson(subject.name()));
    return info;
  }

  @Override
  public void close() {
    List<Prefixed> open;
    synchronized (this) {
      open = List.copyOf(prefixed.values());
    }
    open.forEach(computation -> computation.generator.close());
    shared.values().forEach(Generator::close);
  }

  Set<NumberName> names() {
    return shared.keySet();
  }

  Generator shared(NumberName name) {
    return Objects.requireNonNull(shared.get(name));
  }

  private synchronized @Nullable Generator find(Subject subject) {
    if (!subject.prefixed()) {
      return shared(subject.name());
    }
    Prefixed computation = prefixed.get(subject);
    return computation == null ? null : computation.generator;
  }

  private static String readVersion() {
    try (InputStream in = Numbers.class.getResourceAsStream("version.properties")) {
      Properties properties = new Properties();
      properties.load(Objects.requireNonNull(in, "version.properties"));
      return properties.getProperty("version");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Whoever makes it grow pays for the growth, and its first reader in a base that is no power of 2
   * for all conversion, until the last user has gone.
   */
  private final class Prefixed implements Use {
    /** Growth is paid in steps, which bounds the number of payers. */
    private static final long STEP = 4096;

    private final Subject subject;
    private final Generator generator;
    private final Map<Budget.Account, Long> payers = new HashMap<>();
    private final long conversionBytes;
    private long paid;
    private boolean converted;
    private int users;

    Prefixed(Subject subject) {
      this.subject = subject;
      this.conversionBytes = Share.conversionNeeded(limits.maxBitsWithPrefix(subject.name()));
      this.generator =
          Generator.builder()
              .number(subject.name())
              .prefix(subject.prefix())
              .maxBits(limits.maxBitsWithPrefix(subject.name()))
              .conversionHeap(conversionBytes)
              .keepWarm()
              .build();
    }

    @Override
    public NormalNumber number() {
      return generator;
    }

    @Override
    public long due(long bits, boolean converts) {
      synchronized (Numbers.this) {
        long steps = Math.max(bits, subject.prefixBits()) / STEP + 1;
        long growth = Work.gamblers(subject.name(), steps * STEP);
        return Math.max(0, growth - (paid - (converted ? conversionBytes : 0)))
            + (converts && !converted ? conversionBytes : 0);
      }
    }

    @Override
    public long paid() {
      synchronized (Numbers.this) {
        return paid;
      }
    }

    @Override
    public boolean cover(long bits, boolean converts, Budget.Account account) {
      synchronized (Numbers.this) {
        long due = due(bits, converts);
        if (due <= 0) {
          return true;
        }
        if (!account.take(due)) {
          return false;
        }
        paid += due;
        converted |= converts;
        payers.merge(account, due, Long::sum);
        return true;
      }
    }

    @Override
    public void end() {
      synchronized (Numbers.this) {
        if (--users > 0) {
          return;
        }
        prefixed.remove(subject);
      }
      generator.close();
      payers.forEach(Budget.Account::giveBack);
    }
  }
}
