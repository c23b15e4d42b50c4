package org.absnormal.cli.source;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.absnormal.analysis.input.DigitFile;
import org.absnormal.cli.argument.Bases;
import org.absnormal.cli.terminal.CommandException;
import org.absnormal.cli.terminal.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a file of digits and say how to read it, to take as a {@code @Mixin}. */
public final class InputOptions {
  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "Read any number's digits from FILE, or from standard input for -.")
  private @Nullable Path input;

  @Option(
      names = "--input-base",
      paramLabel = "B",
      converter = Bases.One.class,
      description = "The base of the input, where it does not show it.")
  private @Nullable Integer base;

  // The completion script keys the values by label, so this one must differ from --format's.
  @Option(
      names = "--input-format",
      paramLabel = "KIND",
      description = "text or raw, where auto (the default) cannot tell; ragged for uneven lines.")
  private DigitFile.@Nullable Format format;

  @Option(
      names = "--input-lines",
      paramLabel = "LINES",
      description = "Read only these lines of the input: 5-900, 5-, -900 or 1-4,6-.")
  private @Nullable String lines;

  /** Returns whether {@code --input} was given. */
  public boolean isGiven() {
    return input != null;
  }

  /** Returns the file of {@code --input}, which must have been given. */
  public DigitFile file(Console console) {
    return file(console, Objects.requireNonNull(input));
  }

  /** Returns a file that was named in another way, to be read as these options say. */
  public DigitFile file(Console console, Path path) {
    DigitFile file =
        isStandardInput(path) ? DigitFile.of("standard input", console.in()) : DigitFile.of(path);
    file = base == null ? file : file.withBase(base);
    file = format == null ? file : file.withFormat(format);
    try {
      return lines == null ? file : file.withLines(lines);
    } catch (IllegalArgumentException e) {
      throw CommandException.usage("--input-lines: " + e.getMessage());
    }
  }

  /** Refuses options that say how to read a file, if there is none. */
  void check() {
    needsInput(base, "--input-base");
    needsInput(format, "--input-format");
    needsInput(lines, "--input-lines");
  }

  boolean isRegularFile() {
    return input != null && !isStandardInput(input) && Files.isRegularFile(input);
  }

  private void needsInput(@Nullable Object value, String option) {
    if (value != null && input == null) {
      throw CommandException.usage(option + " needs --input");
    }
  }

  private static boolean isStandardInput(Path path) {
    return path.toString().equals("-");
  }
}
