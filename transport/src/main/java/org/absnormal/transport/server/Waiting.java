package org.absnormal.transport.server;

import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Lets a request wait briefly for room. Room comes free in too many places to be handed on, so the
 * request asks again. It is paid for already, by its ticket or as part of its connection.
 */
final class Waiting {
  private static final int STEP_MILLIS = 50;

  /** Three seconds, in which a paused stream becomes old enough to give way. */
  private static final int STEPS = 60;

  private Waiting() {}

  /**
   * Runs the attempt now, and again on the loop for as long as it throws {@link Busy}.
   *
   * @param failed gets the last of those, or whatever else is thrown
   */
  static void briefly(ScheduledExecutorService loop, Runnable attempt, Consumer<Throwable> failed) {
    attempt(loop, attempt, failed, STEPS);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
  private static void attempt(
      ScheduledExecutorService loop, Runnable attempt, Consumer<Throwable> failed, int left) {
    try {
      attempt.run();
    } catch (RuntimeException | Error error) {
      if (error instanceof Busy && left > 0 && !loop.isShutdown()) {
        loop.schedule(
            () -> attempt(loop, attempt, failed, left - 1), STEP_MILLIS, TimeUnit.MILLISECONDS);
      } else {
        failed.accept(error);
      }
    }
  }
}
