package org.absnormal.stream;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.absnormal.diagonal.Crew;

/**
 * The threads that compute and deliver. There is no cap on them, so that a subscriber which blocks
 * holds nobody up; each is a daemon, and ends after a second without work.
 */
public final class Workers {
  private static final AtomicInteger NUMBERS = new AtomicInteger();

  static final Executor EXECUTOR =
      new ThreadPoolExecutor(
          0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), Workers::thread);

  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private Workers() {}

  /** Returns a crew with a helper for each core but the caller's. */
  public static Crew crew() {
    return new Crew(EXECUTOR, Runtime.getRuntime().availableProcessors() - 1);
  }

  /** Runs a task on a worker, later. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for it, or cancels it.
  static void after(Duration delay, Runnable task) {
    TIMER.schedule(() -> EXECUTOR.execute(task), delay.toNanos(), TimeUnit.NANOSECONDS);
  }

  private static ScheduledThreadPoolExecutor timer() {
    ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, Workers::thread);
    timer.setKeepAliveTime(1, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }

  private static Thread thread(Runnable work) {
    Thread thread = new Thread(work, "absnormal-" + NUMBERS.incrementAndGet());
    thread.setDaemon(true);
    return thread;
  }
}
