package org.absnormal.cli.terminal;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.absnormal.NormalNumber;

/**
 * Shows how far long work has got, its rate and the time left, on a terminal's standard error. It
 * shows nothing elsewhere, nor for work that ends within a second, and leaves no trace once closed.
 */
public final class Progress implements AutoCloseable {
  private static final long DELAY = TimeUnit.SECONDS.toNanos(1);
  private static final long PERIOD = TimeUnit.MILLISECONDS.toNanos(250);

  private final Console console;
  private final String unit;
  private final long total;
  private final LongSupplier done;
  private final long doneAtStart;
  private final long started = System.nanoTime();
  private boolean closed;

  private Progress(Console console, String unit, long total, LongSupplier done) {
    this.console = console;
    this.unit = unit;
    this.total = total;
    this.done = done;
    this.doneAtStart = done.getAsLong();
  }

  /**
   * Starts the display.
   *
   * @param unit what is counted, in the plural
   * @param total where the count ends, or {@link NormalNumber#ENDLESS} if that is not known
   * @param done the count so far, which another thread asks for a few times a second
   */
  public static Progress show(Console console, String unit, long total, LongSupplier done) {
    Progress progress = new Progress(console, unit, total, done);
    if (console.terminal().isError()) {
      Thread painter = new Thread(progress::paintUntilClosed, "absnormal-progress");
      painter.setDaemon(true);
      painter.start();
    }
    return progress;
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      console.status("");
    }
  }

  private void paintUntilClosed() {
    LockSupport.parkNanos(DELAY);
    while (paint()) {
      LockSupport.parkNanos(PERIOD);
    }
  }

  private synchronized boolean paint() {
    if (!closed) {
      long now = Math.min(done.getAsLong(), total);
      double seconds = (System.nanoTime() - started) / 1e9;
      console.status(line(unit, now, total, (now - doneAtStart) / seconds));
    }
    return !closed;
  }

  static String line(String unit, long done, long total, double rate) {
    boolean ends = total != NormalNumber.ENDLESS && total > 0;
    String count =
        ends
            ? "%d%%  %s of %s".formatted((int) (100.0 * done / total), brief(done), brief(total))
            : brief(done);
    String speed = rate > 0 ? "  " + brief(Math.round(rate)) + " " + unit + "/s" : "";
    String left = ends && rate > 0 ? "  " + clock((total - done) / rate) + " left" : "";
    return count + " " + unit + speed + left;
  }

  private static String brief(long count) {
    if (count < 10_000) {
      return Long.toString(count);
    }
    int thousands = Math.min(3, (int) Math.log10((double) count) / 3);
    return String.format(
        Locale.ROOT, "%.1f%c", count / Math.pow(1000, thousands), " kMG".charAt(thousands));
  }

  private static String clock(double time) {
    long seconds = (long) Math.ceil(time);
    return seconds < 3600
        ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
        : String.format(
            Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
}
