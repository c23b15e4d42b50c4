package org.absnormal.analysis.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicReference;
import org.absnormal.Digits;
import org.absnormal.analysis.input.content.Content;
import org.absnormal.analysis.input.content.Refusal;
import org.absnormal.analysis.input.format.Formats;
import org.absnormal.analysis.input.reading.DigitReader;
import org.absnormal.analysis.input.reading.Hints;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.SynchronousSink;

/**
 * An open {@link DigitFile}: the digits after the point, and what was taken to read them.
 *
 * <p>Opening reads the first run, so a fault in a small file is thrown before any digit is used.
 * Later faults end {@link #digits}. Both are an {@link InputException} that names the file.
 */
public final class DigitInput implements AutoCloseable {
  private static final int SHOWN_DIGITS = 10;

  private final String name;
  private final InputStream in;
  private final DigitReader reader;
  private final String note;
  private final String firstSetAside;
  private final AtomicReference<@Nullable Digits> firstRun;
  private volatile String setAside;

  private DigitInput(String name, InputStream in, @Nullable Path file, Hints hints)
      throws IOException {
    Content content = Content.of(in, file);
    this.name = name;
    this.in = in;
    this.reader = Formats.reader(content, hints);
    Digits first = reader.next();
    if (first.length() == 0) {
      throw new Refusal("it holds no digits after the point");
    }
    this.firstRun = new AtomicReference<>(first);
    this.firstSetAside = reader.setAside();
    this.setAside = firstSetAside;
    this.note = describe(reader, content.isGzip(), hints, first);
  }

  /** Takes over the duty to close the stream. */
  static DigitInput open(String name, InputStream in, @Nullable Path file, Hints hints) {
    try {
      return new DigitInput(name, in, file, hints);
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      closeQuietly(in);
      throw failure(name, e);
    }
  }

  /** Returns the file's name, as the user gave it. */
  public String name() {
    return name;
  }

  /** Returns the base of the digits. */
  public int base() {
    return reader.base().value();
  }

  /** Returns how many of the number's digits the file says that it leaves out before its first. */
  public long skipped() {
    return reader.skipped();
  }

  /**
   * Says in one line, without the name, which base and format were taken and why, and which digits
   * were set aside up to the end of the first run.
   */
  public String note() {
    return note;
  }

  /**
   * Says which digits have been set aside in all that has been read, such as those of a long file's
   * footer. It is empty if {@link #note} has told of them all.
   */
  public String closingNote() {
    String all = setAside;
    return all.equals(firstSetAside) ? "" : all;
  }

  /**
   * Emits the digits in runs of about a million, and closes the file at any end. It reads on the
   * thread that requests, which may block, and takes one subscriber only.
   */
  public Flux<Digits> digits() {
    return Flux.defer(
        () -> {
          Digits first = firstRun.getAndSet(null);
          return first == null
              ? Flux.error(new IllegalStateException(name + " has been read already"))
              : Flux.generate(this::emit).startWith(first).doOnCancel(this::close);
        });
  }

  /** Closes the file. It may be called more than once, and from any thread. */
  @Override
  public void close() {
    closeQuietly(in);
  }

  private void emit(SynchronousSink<Digits> sink) {
    Digits run;
    try {
      run = reader.next();
      setAside = reader.setAside();
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      // Reactor would throw such an error past the subscriber, and leave it waiting.
      close();
      sink.error(failure(name, e));
      return;
    }
    if (run.length() == 0) {
      close();
      sink.complete();
    } else {
      sink.next(run);
    }
  }

  private static String describe(DigitReader reader, boolean gzip, Hints hints, Digits first) {
    StringJoiner note = new StringJoiner("; ");
    note.add(
        "base %s (%s), %s%s, beginning %s"
            .formatted(
                reader.base().value(),
                reader.base().reason(),
                gzip ? "gzipped " : "",
                reader.format(),
                first.slice(0, Math.min(SHOWN_DIGITS, first.length()))));
    if (reader.skipped() > 0) {
      note.add(
          String.format(
              Locale.ROOT,
              "it starts at digit %,d of its number, and is read as a number of its own",
              reader.skipped() + 1));
    }
    if (!hints.lines().isAll()) {
      note.add("only the lines " + hints.lines() + " are read");
    }
    return (reader.setAside().isEmpty() ? note : note.add(reader.setAside())).toString();
  }

  static InputException failure(String name, Throwable cause) {
    String why = cause.toString();
    if (cause instanceof NoSuchFileException) {
      why = "no such file or directory";
    } else if (cause instanceof AccessDeniedException) {
      why = "permission denied";
    } else if (cause instanceof IOException || cause instanceof Refusal) {
      why = Objects.requireNonNullElse(cause.getMessage(), why);
    }
    return new InputException(name + ": " + why, cause);
  }

  private static void closeQuietly(InputStream in) {
    try {
      in.close();
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }
}
