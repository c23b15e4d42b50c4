package org.absnormal.transport.server;

import io.rsocket.exceptions.RejectedException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.NormalNumber;
import org.absnormal.transport.wire.Json;
import org.jspecify.annotations.Nullable;

/** The server's computations: the shared number, and one for each prefix that has open streams. */
final class Numbers implements AutoCloseable {
  private static final String VERSION = readVersion();

  private final Limits limits;
  private final Generator shared;
  private final Map<Digits, Prefixed> prefixed = new HashMap<>();

  Numbers(Limits limits, Generator shared) {
    this.limits = limits;
    this.shared = shared;
  }

  /** One stream's use of a number. */
  interface Use {
    NormalNumber number();

    /** Pays for the number's growth to so many bits, unless someone has. False if refused. */
    default boolean cover(long bits, Budget.Account account) {
      return true;
    }

    default void end() {}
  }

  /**
   * Starts to use the number with a prefix, which may be empty.
   *
   * @throws RejectedException if it would be one prefix too many
   */
  synchronized Use use(Digits prefix) {
    if (prefix.length() == 0) {
      return () -> shared;
    }
    if (prefixed.size() >= Limits.MAX_PREFIXES && !prefixed.containsKey(prefix)) {
      throw new RejectedException(
          "too many prefixes: the server computes " + Limits.MAX_PREFIXES + " at a time");
    }
    Prefixed computation = prefixed.computeIfAbsent(prefix, Prefixed::new);
    computation.users++;
    return computation;
  }

  /** Returns the reply to {@code info}, in JSON. */
  byte[] info(Fields request) {
    Generator number = find(request.prefixAndNoMore());
    Map<String, Object> info = Json.object("version", VERSION);
    info.put("bitsComputed", number == null ? 0 : number.bitsComputed());
    info.put("basesInPlay", number == null ? List.of() : number.basesInPlay());
    info.put("limits", limits.toJson());
    return Json.write(info);
  }

  @Override
  public void close() {
    List<Prefixed> open;
    synchronized (this) {
      open = List.copyOf(prefixed.values());
    }
    open.forEach(computation -> computation.generator.close());
    shared.close();
  }

  private synchronized @Nullable Generator find(Digits prefix) {
    if (prefix.length() == 0) {
      return shared;
    }
    Prefixed computation = prefixed.get(prefix);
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

  /** Whoever makes it grow pays for the growth, until the last user has gone. */
  private final class Prefixed implements Use {
    /** Growth is paid in steps, which bounds the number of payers. */
    private static final long STEP = 4096;

    private final Digits prefix;
    private final Generator generator;
    private final Map<Budget.Account, Long> payers = new HashMap<>();
    private long paid;
    private int users;

    Prefixed(Digits prefix) {
      this.prefix = prefix;
      this.generator =
          Generator.builder().prefix(prefix).maxBits(limits.maxBitsWithPrefix()).keepWarm().build();
    }

    @Override
    public NormalNumber number() {
      return generator;
    }

    @Override
    public boolean cover(long bits, Budget.Account account) {
      synchronized (Numbers.this) {
        long due = Work.trees((bits / STEP + 1) * STEP) - paid;
        if (due <= 0) {
          return true;
        }
        if (!account.take(due)) {
          return false;
        }
        paid += due;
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
        prefixed.remove(prefix);
      }
      generator.close();
      payers.forEach(Budget.Account::giveBack);
    }
  }
}
