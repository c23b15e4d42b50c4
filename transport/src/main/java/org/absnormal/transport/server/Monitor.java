package org.absnormal.transport.server;

import io.rsocket.RSocketErrorException;
import io.rsocket.exceptions.ApplicationErrorException;
import io.rsocket.exceptions.CustomRSocketException;
import io.rsocket.exceptions.InvalidException;
import io.rsocket.exceptions.RejectedException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import org.absnormal.LimitException;
import org.absnormal.NumberName;
import org.absnormal.StoreException;
import org.absnormal.transport.wire.Protocol;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;

/** Tells the operator all of each refusal and failure, and decides how much the client is told. */
final class Monitor implements AutoCloseable {
  static final String STORE_FAILS = "the server cannot write its store just now";

  private final Log log;
  private final Numbers numbers;
  private final Metrics metrics;
  private final Set<NumberName> failingStores = EnumSet.noneOf(NumberName.class);
  private final Disposable watch;

  Monitor(Log log, Numbers numbers, Door door) {
    this.log = log;
    this.numbers = numbers;
    this.metrics = new Metrics(numbers, door);
    this.watch = Flux.interval(Duration.ofSeconds(1)).subscribe(tick -> storesWork());
  }

  /** Returns the client's error. A failure's own message may name paths, so it is only logged. */
  RSocketErrorException report(String who, Throwable error) {
    String message = String.valueOf(error.getMessage());
    if (error instanceof Busy busy) {
      refused(who, busy.refusal(), message);
      return new RejectedException(message);
    }
    if (error instanceof LimitException) {
      refused(who, Refusal.LIMIT, message);
      return new CustomRSocketException(Protocol.LIMIT, message);
    }
    if (error instanceof IllegalArgumentException) {
      refused(who, Refusal.INVALID, message);
      return new InvalidException(message);
    }
    failed(who, error);
    return new ApplicationErrorException(
        error instanceof StoreException ? STORE_FAILS : Protocol.INTERNAL_ERROR);
  }

  void refused(String who, Refusal cause, String message) {
    metrics.refused(cause);
    boolean ours = !EnumSet.of(Refusal.LIMIT, Refusal.INVALID, Refusal.FRAME).contains(cause);
    log.ofClient(
        ours ? Level.WARNING : Level.INFO, "refused " + who + " (" + cause + "): " + message);
  }

  void failed(String who, Throwable error) {
    metrics.failed();
    StackTraceElement[] trace = error.getStackTrace();
    String where = trace.length == 0 || error instanceof StoreException ? "" : " at " + trace[0];
    log.ofClient(Level.ERROR, "failed " + who + ": " + error + where);
  }

  /** Returns what counts a number's digits as they are served. */
  LongConsumer served(NumberName name) {
    return metrics.served(name);
  }

  String scrape() {
    return metrics.scrape();
  }

  /** Returns whether every store can be written, and logs each change. */
  synchronized boolean storesWork() {
    for (NumberName name : numbers.names()) {
      Optional<StoreException> failure = numbers.shared(name).storeFailure();
      if (failure.isPresent() && failingStores.add(name)) {
        log.write(Level.ERROR, "the store of " + name + " fails: " + failure.get().getMessage());
      } else if (failure.isEmpty() && failingStores.remove(name)) {
        log.write(Level.INFO, "the store of " + name + " works again");
      }
    }
    return failingStores.isEmpty();
  }

  @Override
  public void close() {
    watch.dispose();
    metrics.close();
  }
}
