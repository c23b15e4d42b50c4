package org.absnormal.cli.source;

import java.nio.file.Path;
import org.absnormal.Digits;
import org.absnormal.cli.argument.Bases;
import org.absnormal.cli.input.DigitInput;
import org.absnormal.cli.terminal.CommandException;
import org.absnormal.cli.terminal.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a {@link Source}, for a subcommand to take as a {@code @Mixin}. */
public final class SourceOptions {
  @Option(
      names = "--prefix",
      paramLabel = "DIGITS",
      description = "Use the normal number that begins with these digits after the point.")
  private @Nullable String prefix;

  @Option(
      names = "--prefix-base",
      paramLabel = "B",
      converter = Bases.One.class,
      description = "The base of the prefix (default: 10).")
  private @Nullable Integer prefixBase;

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Keep computed bits in DIR, and use those that are there.")
  private @Nullable Path store;

  @Option(
      names = "--connect",
      paramLabel = "URI",
      description = "Ask a server: tcp://, tls://, ws:// or wss://, then host[:port].")
  private @Nullable String connect;

  @Option(
      names = "--trust",
      paramLabel = "FILE",
      description = "Trust these PEM certificates for tls:// and wss://.")
  private @Nullable Path trust;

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
  private @Nullable Integer inputBase;

  // The completion script keys the values by label, so this one must differ from --format's.
  @Option(
      names = "--input-format",
      paramLabel = "KIND",
      description = "text or raw, where auto (the default) cannot tell.")
  private DigitInput.@Nullable Format inputFormat;

  /**
   * Opens the source that the options name. For a file, it notes which base was taken.
   *
   * @throws CommandException if the options contradict each other
   */
  public Source open(Console console) {
    if (input == null) {
      return openNumber(console);
    }
    checkCombination();
    return FileSource.open(
        console, input, inputBase, inputFormat == null ? DigitInput.Format.AUTO : inputFormat);
  }

  /** Returns whether the source is a file. */
  public boolean isFile() {
    return input != null;
  }

  /** Opens a source that is no file. */
  public NumberSource openNumber(Console console) {
    checkCombination();
    return connect == null
        ? LocalSource.open(console, parsePrefix(), store)
        : RemoteSource.open(console, parsePrefix(), connect, trust);
  }

  private void checkCombination() {
    needs(prefixBase, "--prefix-base", prefix, "--prefix");
    needs(trust, "--trust", connect, "--connect");
    needs(inputBase, "--input-base", input, "--input");
    needs(inputFormat, "--input-format", input, "--input");
    excludes(input, "--input", prefix, "--prefix");
    excludes(input, "--input", store, "--store");
    excludes(input, "--input", connect, "--connect");
    excludes(connect, "--connect", store, "--store");
    if (store != null && store.toString().isEmpty()) {
      throw CommandException.usage("--store needs the name of a directory");
    }
  }

  private Digits parsePrefix() {
    return parsePrefix(prefix == null ? "" : prefix, prefixBase == null ? 10 : prefixBase);
  }

  /** Reads the value of {@code --prefix}. */
  public static Digits parsePrefix(String text, int base) {
    String digits = text.strip().replaceFirst("^0?\\.", "");
    if (digits.contains(".")) {
      throw CommandException.usage(
          "--prefix takes the digits after the point, since the number lies between 0 and 1");
    }
    try {
      return Digits.parse(base, digits);
    } catch (IllegalArgumentException e) {
      throw CommandException.usage("--prefix: " + e.getMessage());
    }
  }

  private static void needs(
      @Nullable Object value, String option, @Nullable Object otherValue, String other) {
    if (value != null && otherValue == null) {
      throw CommandException.usage(option + " needs " + other);
    }
  }

  private static void excludes(
      @Nullable Object value, String option, @Nullable Object otherValue, String other) {
    if (value != null && otherValue != null) {
      throw CommandException.usage(option + " cannot be used with " + other);
    }
  }
}
