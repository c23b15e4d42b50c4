package org.absnormal.analysis.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import org.absnormal.Digits;
import org.absnormal.analysis.input.DigitFile.Format;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.SynchronousSink;

/**
 * The digits after the point of a number in a file, and what was taken to read them.
 *
 * <p>Opening reads the first run, so a fault in a small file is thrown before any digit is used.
 * Later faults end {@link #digits}. Both are an {@link InputException} that names the file.
 */
public final class DigitInput implements AutoCloseable {
  private static final int SHOWN_DIGITS = 10;

  private final String name;
  private final InputStream in;
  private final DigitReader reader;
  private final String description;
  private final AtomicReference<@Nullable Digits> firstRun;

  private DigitInput(String name, InputStream in, @Nullable Integer base, Format format)
      throws IOException {
    Content content = Content.of(in);
    this.name = name;
    this.in = in;
    this.reader = content.reader(base, format);
    Digits first = reader.next();
    if (first.length() == 0) {
      throw new InputException("it holds no digits after the point");
    }
    this.firstRun = new AtomicReference<>(first);
    this.description = describe(reader, content.isGzip(), first);
  }

  static DigitInput open(String name, InputStream in, @Nullable Integer base, Format format) {
    try {
      return new DigitInput(name, in, base, format);
    } catch (IOException | InputException e) {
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

  /** Says in one line, without the name, which base and format were taken, and why. */
  public String note() {
    return description;
  }

  /**
   * Emits the digits in runs of about a million, and closes the file at the end. It reads on the
   * thread that requests, which may block, and takes one subscriber only.
   */
  public Flux<Digits> digits() {
    return Flux.defer(
        () -> {
          Digits first = firstRun.getAndSet(null);
          return first == null
              ? Flux.error(new IllegalStateException(name + " has been read already"))
              : Flux.generate(this::emit).startWith(first).doFinally(signal -> close());
        });
  }

  @Override
  public void close() {
    closeQuietly(in);
  }

  private void emit(SynchronousSink<Digits> sink) {
    try {
      Digits run = reader.next();
      if (run.length() == 0) {
        sink.complete();
      } else {
        sink.next(run);
      }
    } catch (IOException | InputException e) {
      sink.error(failure(name, e));
    }
  }

  private static String describe(DigitReader reader, boolean gzip, Digits first) {
    String taken =
        "base %s (%s), %s%s, beginning %s"
            .formatted(
                reader.base().value(),
                reader.base().reason(),
                gzip ? "gzipped " : "",
                reader.format(),
                first.slice(0, Math.min(SHOWN_DIGITS, first.length())));
    return reader.skipped() == 0
        ? taken
        : String.format(
            Locale.ROOT,
            "%s; it starts at digit %,d of its number, and is read as a number of its own",
            taken,
            reader.skipped() + 1);
  }

  static InputException failure(String name, Exception cause) {
    String why = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      why = "no such file or directory";
    } else if (cause instanceof AccessDeniedException) {
      why = "permission denied";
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
