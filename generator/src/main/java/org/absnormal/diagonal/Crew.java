package org.absnormal.diagonal;

import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import reactor.core.Exceptions;

/**
 * Runs jobs on the spare cores. Whoever waits for a job works too, on that job or on another, so no
 * core idles while there is work, and a crew with no helpers still gets everything done.
 */
public final class Crew {
  private final Executor executor;
  private final Semaphore idleHelpers;
  private final Queue<Job> queue = new ConcurrentLinkedQueue<>();

  public Crew(Executor executor, int helpers) {
    this.executor = executor;
    this.idleHelpers = new Semaphore(helpers);
  }

  public Job submit(Runnable work) {
    Job job = new Job(work);
    queue.removeIf(queued -> queued.claimed.get());
    queue.add(job);
    if (idleHelpers.tryAcquire()) {
      executor.execute(this::help);
    }
    return job;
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
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();

    private Job(Runnable work) {
      this.work = work;
    }

    public boolean isDone() {
      return done.isDone();
    }

    /** Returns when the job is done, and throws what it threw. */
    public void await() {
      for (Job job = this; job != null; job = isDone() ? null : queue.poll()) {
        job.runUnlessClaimed();
      }
      try {
        done.join();
      } catch (CompletionException failure) {
        throw Exceptions.propagate(failure.getCause() == null ? failure : failure.getCause());
      }
    }

    private void runUnlessClaimed() {
      if (claimed.compareAndSet(false, true)) {
        try {
          work.run();
          done.complete(true);
        } catch (RuntimeException | Error failure) {
          done.completeExceptionally(failure);
        }
      }
    }
  }
}
