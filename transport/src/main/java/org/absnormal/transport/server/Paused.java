package org.absnormal.transport.server;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * The streams that hold gamblers of their own and have no demand. They give way, the longest paused
 * first, to another connection's stream that finds no room, and may resume by offset.
 */
final class Paused {
  /** Longer than a reader takes between two requests. */
  private static final long LEAST_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Map<Ticket, Pause> pauses = new LinkedHashMap<>();

  private record Pause(long since, long bytes, Runnable eviction) {}

  /** The eviction may run on any thread, and just after the stream has been removed. */
  synchronized void add(Ticket ticket, long bytes, Runnable eviction) {
    pauses.put(ticket, new Pause(System.nanoTime(), bytes, eviction));
  }

  synchronized void remove(Ticket ticket) {
    pauses.remove(ticket);
  }

  /** Evicts streams of other peers that hold so many bytes, if there are any. */
  void makeRoom(Peer peer, long bytes) {
    choose(peer, bytes).forEach(Runnable::run);
  }

  private synchronized List<Runnable> choose(Peer peer, long bytes) {
    List<Runnable> evictions = new ArrayList<>();
    long now = System.nanoTime();
    long freed = 0;
    Iterator<Map.Entry<Ticket, Pause>> oldestFirst = pauses.entrySet().iterator();
    while (freed < bytes && oldestFirst.hasNext()) {
      Map.Entry<Ticket, Pause> entry = oldestFirst.next();
      Pause pause = entry.getValue();
      if (now - pause.since() < LEAST_NANOS) {
        break;
      }
      if (!entry.getKey().peer().equals(peer)) {
        oldestFirst.remove();
        freed += pause.bytes();
        evictions.add(pause.eviction());
      }
    }
    return evictions;
  }
}
