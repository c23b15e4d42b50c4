package org.absnormal.analysis.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.absnormal.Digits;
import org.absnormal.analysis.input.content.LineRanges;
import org.absnormal.analysis.input.reading.Hints;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/**
 * A file that holds a number's digits, and how to read it. It is immutable, and opens nothing until
 * it is read.
 *
 * <pre>{@code
 * Flux<Digits> pi = DigitFile.of(Path.of("pi.txt")).digits();
 * }</pre>
 */
public final class DigitFile {
  /** What a file holds, where its content does not tell. */
  public enum Format {
    /** Whatever it looks like. */
    AUTO,
    /** Text, even if it looks like raw bytes. */
    TEXT,
    /** Bits packed from the top of each byte. */
    RAW,
    /** Text whose lines and groups of digits may have any length. */
    RAGGED
  }

  private interface Opener {
    InputStream open() throws IOException;
  }

  private final String name;
  private final Opener opener;
  private final @Nullable Path path;
  private final Hints hints;

  private DigitFile(String name, Opener opener, @Nullable Path path, Hints hints) {
    this.name = name;
    this.opener = opener;
    this.path = path;
    this.hints = hints;
  }

  /** Returns the file at a path. It can be read any number of times. */
  public static DigitFile of(Path file) {
    return new DigitFile(file.toString(), () -> Files.newInputStream(file), file, Hints.NONE);
  }

  /**
   * Returns a stream, such as standard input, as a file. It can be read once, which closes it.
   *
   * @param name what messages call it
   */
  public static DigitFile of(String name, InputStream in) {
    AtomicBoolean opened = new AtomicBoolean();
    Opener once =
        () -> {
          if (opened.getAndSet(true)) {
            throw new IllegalStateException(name + " has been read already");
          }
          return in;
        };
    return new DigitFile(name, once, null, Hints.NONE);
  }

  /**
   * Returns this file with its base given. A file that declares another is refused.
   *
   * @throws IllegalArgumentException if the base is not from 2 to {@value Digits#MAX_BASE}
   */
  public DigitFile withBase(int base) {
    return new DigitFile(name, opener, path, hints.withBase(Digits.of(base).base()));
  }

  /** Returns this file with its format given. */
  public DigitFile withFormat(Format format) {
    boolean ragged = format == Format.RAGGED;
    Hints told = hints.withFormat(format == Format.RAW, ragged || format == Format.TEXT, ragged);
    return new DigitFile(name, opener, path, told);
  }

  /**
   * Returns this file with only some lines to be read, counted from 1. A line that is named as the
   * first or the last is taken for digits, even if it could be a heading or a footer.
   *
   * @param ranges such as {@code 5-900}, {@code 5-}, {@code -900} or {@code 1-4,6-}
   * @throws IllegalArgumentException if they are not ranges in rising order
   */
  public DigitFile withLines(String ranges) {
    return new DigitFile(name, opener, path, hints.withLines(LineRanges.parse(ranges)));
  }

  /**
   * Emits the digits after the point, in runs of about a million. Each subscription opens the file,
   * reads it on {@link Schedulers#boundedElastic} as far as is requested, and closes it at any end.
   * A file that cannot be read ends the stream with an {@link InputException}.
   */
  public Flux<Digits> digits() {
    return Flux.using(this::open, DigitInput::digits, DigitInput::close)
        .subscribeOn(Schedulers.boundedElastic());
  }

  /**
   * Opens the file, for its base and its note as well as its digits. It blocks to read the first
   * run, so that a fault in a small file is found before any digit is used.
   *
   * @throws InputException if the file cannot be read as digits
   */
  public DigitInput open() {
    try {
      return DigitInput.open(name, opener.open(), path, hints);
    } catch (IOException e) {
      throw DigitInput.failure(name, e);
    }
  }
}
