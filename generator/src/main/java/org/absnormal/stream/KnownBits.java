package org.absnormal.stream;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.absnormal.Digits;
import org.absnormal.StoreException;
import org.absnormal.diagonal.BitLog;
import org.absnormal.store.BitStore;
import org.jspecify.annotations.Nullable;

/**
 * The log and the store behind it. No bit is served before the store has it. Bits that the store
 * refuses stay in the log, and are offered again until it takes them.
 */
public class KnownBits {
  private static final Duration RETRY = Duration.ofSeconds(1);

  private final BitLog log;
  private final @Nullable BitStore store;
  private final Consumer<StoreException> listener;
  private volatile long published;
  private volatile @Nullable StoreException failure;
  private boolean retryPlanned;
  private boolean closed;

  /** Takes over the store, which holds exactly these bits. */
  public KnownBits(Digits bits, @Nullable BitStore store, Consumer<StoreException> listener) {
    this.log = new BitLog(bits);
    this.published = bits.length();
    this.store = store;
    this.listener = listener;
  }

  /** Returns how many bits may be served. */
  public long published() {
    return published;
  }

  public Optional<StoreException> storeFailure() {
    return Optional.ofNullable(failure);
  }

  Digits slice(long from, long to) {
    return log.slice(from, to);
  }

  BitLog log() {
    return log;
  }

  /** Stores the log's new bits, and lets them be served. */
  synchronized void publish() {
    long length = log.length();
    if (closed || length == published) {
      return;
    }
    if (store != null) {
      append(store, log.slice(published, length));
    }
    published = length;
  }

  synchronized void close() {
    closed = true;
    if (store != null) {
      store.close();
    }
  }

  private void append(BitStore store, Digits bits) {
    try {
      store.append(bits);
      failure = null;
    } catch (StoreException refusal) {
      boolean first = failure == null;
      failure = refusal;
      if (!retryPlanned) {
        Workers.after(RETRY, this::retry);
        retryPlanned = true;
      }
      if (first) {
        listener.accept(refusal);
      }
      throw refusal;
    }
  }

  /** A server that reports the failure gets no more requests, so none would show it to be over. */
  private synchronized void retry() {
    retryPlanned = false;
    try {
      publish();
    } catch (StoreException stillFailing) {
      // The next retry is planned.
    }
  }
}
