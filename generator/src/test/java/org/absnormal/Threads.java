package org.absnormal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** What the generators' threads are doing. */
public final class Threads {
  private Threads() {}

  public static List<Thread> workers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("absnormal-"))
        .toList();
  }

  /** An idle worker waits for its next task with a time-out. */
  public static boolean noWorkerIsBusy() {
    return workers().stream().allMatch(thread -> thread.getState() == Thread.State.TIMED_WAITING);
  }

  /** Waits until the test's time is up. */
  public static void awaitUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      assertThat(Thread.currentThread().isInterrupted()).as("timed out").isFalse();
      LockSupport.parkNanos(10_000_000);
    }
  }
}
