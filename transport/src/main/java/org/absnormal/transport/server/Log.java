package org.absnormal.transport.server;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.lang.System.Logger.Level;
import java.util.Locale;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;

/**
 * The operator's log. Its lines are escaped and cut short, since they quote clients, and a thread
 * of its own writes them, so that a reader who stalls holds up no event loop.
 */
public final class Log implements AutoCloseable {
  static final int CLIENT_LINES_A_SECOND = 50;

  private static final int MAX_LINE = 600;

  private final BiConsumer<Level, String> sink;
  private final AtomicLong leftOut = new AtomicLong();
  private final ThreadPoolExecutor writer =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(256),
          new DefaultThreadFactory("absnormal-log", true),
          (line, full) -> leftOut.incrementAndGet());

  private long secondStart = System.nanoTime();
  private int linesThisSecond;

  public Log(BiConsumer<Level, String> sink) {
    this.sink = sink;
  }

  public void write(Level level, String message) {
    String line = escape(message);
    writer.execute(
        () -> {
          tellLeftOut();
          sink.accept(level, line);
        });
  }

  /** Writes a line that a client caused, unless there have been too many of late. */
  void ofClient(Level level, String message) {
    if (admit()) {
      write(level, message);
    } else {
      leftOut.incrementAndGet();
    }
  }

  /** Waits a second at most for the lines that are not yet written. */
  @Override
  public void close() {
    writer.execute(this::tellLeftOut);
    writer.shutdown();
    try {
      writer.awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean admit() {
    long now = System.nanoTime();
    if (now - secondStart > TimeUnit.SECONDS.toNanos(1)) {
      secondStart = now;
      linesThisSecond = 0;
    }
    return linesThisSecond++ < CLIENT_LINES_A_SECOND;
  }

  private void tellLeftOut() {
    long lines = leftOut.getAndSet(0);
    if (lines > 0) {
      sink.accept(Level.WARNING, lines + " lines were left out of this log; /metrics counts all");
    }
  }

  private static String escape(String message) {
    StringBuilder line = new StringBuilder();
    message.codePoints().limit(MAX_LINE).forEach(c -> line.append(escape(c)));
    return message.codePointCount(0, message.length()) > MAX_LINE ? line + "..." : line.toString();
  }

  /** Nothing may start a line, steer a terminal or reorder the text. */
  private static String escape(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          String.format(Locale.ROOT, "\\u%04x", c);
      default -> c == '\\' ? "\\\\" : Character.toString(c);
    };
  }
}
