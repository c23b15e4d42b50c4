package org.absnormal.work;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Stops work that nobody wants any more, from within its longest loops. Interrupting would not do:
 * it closes a store's files, and the thread may be a subscriber's own.
 */
public final class Halt {
  private static final ThreadLocal<@Nullable Halt> CURRENT = new ThreadLocal<>();

  private volatile boolean raised;

  /**
   * Throws {@link CancellationException} if this thread works under a halt that has been raised.
   * Whatever the work was changing is then unusable. A call costs a few nanoseconds.
   */
  public static void check() {
    Halt halt = CURRENT.get();
    if (halt != null && halt.raised) {
      throw new CancellationException();
    }
  }

  /**
   * Returns the work, to be run elsewhere under this thread's halt, unless that is raised by then.
   */
  public static Runnable inherited(Runnable work) {
    Halt halt = CURRENT.get();
    Runnable checked =
        () -> {
          check();
          work.run();
        };
    return () -> runUnder(halt, checked);
  }

  public void raise() {
    raised = true;
  }

  public boolean isRaised() {
    return raised;
  }

  /** Runs work under this halt. */
  public void run(Runnable work) {
    runUnder(this, work);
  }

  private static void runUnder(@Nullable Halt halt, Runnable work) {
    Halt outer = CURRENT.get();
    CURRENT.set(halt);
    try {
      work.run();
    } finally {
      CURRENT.set(outer);
    }
  }
}
