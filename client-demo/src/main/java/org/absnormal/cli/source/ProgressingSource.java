package org.absnormal.cli.source;

import java.util.function.LongSupplier;
import org.absnormal.cli.terminal.Console;
import org.absnormal.cli.terminal.Progress;
import org.jspecify.annotations.Nullable;

/** A source that shows the progress of the one job that it is given. */
abstract class ProgressingSource implements Source {
  private final Console console;
  private volatile @Nullable Progress progress;

  ProgressingSource(Console console) {
    this.console = console;
  }

  final void showProgress(String unit, long total, LongSupplier done) {
    progress = Progress.show(console, unit, total, done);
  }

  final void hideProgress() {
    Progress shown = progress;
    if (shown != null) {
      shown.close();
    }
  }
}
