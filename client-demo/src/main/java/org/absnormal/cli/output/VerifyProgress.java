package org.absnormal.cli.output;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.absnormal.analysis.verify.Verifier;
import org.absnormal.cli.terminal.Console;
import org.absnormal.cli.terminal.Progress;
import org.jspecify.annotations.Nullable;

/** Shows each stage of a verification on the terminal, and says when one has come to its end. */
public final class VerifyProgress implements Consumer<Verifier.Progress>, AutoCloseable {
  private final Console console;
  private final Consumer<Verifier.Progress> onStageEnd;
  private final AtomicLong done = new AtomicLong();
  private Verifier.@Nullable Progress last;
  private @Nullable Progress display;

  /** The listener gets the last report of each stage. */
  public VerifyProgress(Console console, Consumer<Verifier.Progress> onStageEnd) {
    this.console = console;
    this.onStageEnd = onStageEnd;
  }

  @Override
  public synchronized void accept(Verifier.Progress now) {
    if (last != null && last.stage() != now.stage()) {
      endStage();
    }
    last = now;
    done.set(now.done());
    if (display == null) {
      display = Progress.show(console, "bits", now.total(), done::get);
    }
  }

  /** Ends the stage that was reported last. One that failed is only closed. */
  public synchronized void endStage() {
    close();
    if (last != null) {
      onStageEnd.accept(last);
      last = null;
    }
  }

  @Override
  public synchronized void close() {
    if (display != null) {
      display.close();
      display = null;
    }
  }
}
