package org.absnormal.stream;

import java.time.Duration;

/**
 * Runs an action some time after the last call to {@link #start}. The action must check that it is
 * still wanted. However often the countdown is restarted, it keeps one task with the timer.
 */
final class Countdown {
  /**
   * How long work that nobody wants may go on before it is halted. Halting costs all that it has
   * built, so it first gets a chance to pause by itself, or to be wanted by the next subscriber.
   */
  static final Duration GRACE = Duration.ofMillis(400);

  private final Runnable action;
  private long deadline;
  private boolean running;

  Countdown(Runnable action) {
    this.action = action;
  }

  synchronized void start(Duration delay) {
    deadline = System.nanoTime() + delay.toNanos();
    if (!running) {
      Workers.after(delay, this::look);
      running = true;
    }
  }

  private void look() {
    synchronized (this) {
      running = false;
      long left = deadline - System.nanoTime();
      if (left > 0) {
        start(Duration.ofNanos(left));
        return;
      }
    }
    action.run();
  }
}
