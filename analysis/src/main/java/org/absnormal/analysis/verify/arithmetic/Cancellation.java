package org.absnormal.analysis.verify.arithmetic;

import org.absnormal.analysis.work.Job;
import org.jspecify.annotations.Nullable;

/** Lets the longest loops notice that their job has stopped, without handing it to each of them. */
public final class Cancellation {
  private static final ThreadLocal<@Nullable Job> CURRENT = new ThreadLocal<>();

  private Cancellation() {}

  /** Makes this thread, which the job owns, answer to it from now on. */
  public static void watch(Job job) {
    CURRENT.set(job);
  }

  /** Unwinds the caller if this thread's job has stopped. */
  public static void check() {
    Job job = CURRENT.get();
    if (job != null) {
      job.check();
    }
  }
}
