package org.absnormal.diagonal;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.absnormal.work.Halt;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;

/**
 * Runs jobs on the spare cores. Whoever waits for a job works too, on that job or on another, so no
 * core idles while there is work, and a crew with no helpers still gets everything done. A job runs
 * under the {@link Halt} of the thread that submitted it.
 */
public final class Crew {
  private final Executor executor;
  private final int helpers;
  private final Semaphore idleHelpers;
  private final Queue<Job> queue = new ConcurrentLinkedQueue<>();

  public Crew(Executor executor, int helpers) {
    this.executor = executor;
    this.helpers = helpers;
    this.idleHelpers = new Semaphore(helpers);
  }

  public Job submit(Runnable work) {
    Job job = new Job(Halt.inherited(work));
    queue.removeIf(queued -> queued.claimed.get());
    queue.add(job);
    if (idleHelpers.tryAcquire()) {
      executor.execute(this::help);
    }
    return job;
  }

  /** Returns whether any helper is at work. */
  public boolean isBusy() {
    return idleHelpers.availablePermits() < helpers;
  }

  private void help() {
    do {
      for (Job job = queue.poll(); job != null; job = queue.poll()) {
        job.runUnlessClaimed();
      }
      idleHelpers.release();
    } while (!queue.isEmpty() && idleHelpers.tryAcquire());
  }

  /** Work that runs once, on whichever thread gets to it first. */
  public final class Job {
    private final Runnable work;
    private final AtomicBoolean claimed = new AtomicBoolean();

    // Ending a job allocates nothing, so it ends even when the heap is gone.
    private final Semaphore ended = new Semaphore(0);
    private volatile boolean done;
    private @Nullable Throwable failure;

    private Job(Runnable work) {
      this.work = work;
    }

    public boolean isDone() {
      return done;
    }

    /** Returns when the job is done, and throws what it threw. */
    public void await() {
      for (Job job = this; job != null; job = isDone() ? null : queue.poll()) {
        job.runUnlessClaimed();
      }
      if (!done) {
        ended.acquireUninterruptibly();
        ended.release();
      }
      if (failure != null) {
        throw Exceptions.propagate(failure);
      }
    }

    private void runUnlessClaimed() {
      if (claimed.compareAndSet(false, true)) {
        try {
          work.run();
        } catch (Throwable thrown) {
          failure = thrown;
        }
        done = true;
        ended.release();
      }
    }
  }
}
