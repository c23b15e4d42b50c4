package org.absnormal.cli.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which of the output streams go to a terminal, and how large its window is. */
public final class Terminal {
  private static final Size USUAL_SIZE = new Size(24, 80);
  private static final long SIZE_LIFETIME = TimeUnit.SECONDS.toNanos(1);

  private final boolean output;
  private final boolean error;
  private final Supplier<Size> window;
  private Size size = USUAL_SIZE;
  private long measured = System.nanoTime() - SIZE_LIFETIME;

  public Terminal(boolean output, boolean error, Supplier<Size> window) {
    this.output = output;
    this.error = error;
    this.window = window;
  }

  /** Java cannot ask about one stream alone, so the launcher does and passes the answers on. */
  static Terminal system() {
    return new Terminal(
        Boolean.getBoolean("absnormal.terminal.out"),
        Boolean.getBoolean("absnormal.terminal.err"),
        Terminal::askStty);
  }

  /** Returns whether standard output is a terminal. */
  public boolean isOutput() {
    return output;
  }

  /** Returns whether standard error is a terminal. */
  boolean isError() {
    return error;
  }

  /** Returns the size of the window, as it was at most a second ago. */
  public synchronized Size size() {
    if (System.nanoTime() - measured >= SIZE_LIFETIME) {
      size = window.get();
      measured = System.nanoTime();
    }
    return size;
  }

  private static Size askStty() {
    try {
      Process stty =
          new ProcessBuilder("stty", "size")
              .redirectInput(new File("/dev/tty"))
              .redirectError(Redirect.DISCARD)
              .start();
      String answer = new String(stty.getInputStream().readAllBytes(), US_ASCII).strip();
      Matcher size = Pattern.compile("([1-9][0-9]{0,4}) ([1-9][0-9]{0,4})").matcher(answer);
      return size.matches()
          ? new Size(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2)))
          : USUAL_SIZE;
    } catch (IOException e) {
      return USUAL_SIZE;
    }
  }

  public record Size(int rows, int columns) {}
}
