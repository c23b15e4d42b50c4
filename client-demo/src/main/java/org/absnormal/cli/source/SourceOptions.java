package org.absnormal.cli.source;

import java.nio.file.Path;
import org.absnormal.cli.argument.NumberOption;
import org.absnormal.cli.argument.PrefixOptions;
import org.absnormal.cli.terminal.CommandException;
import org.absnormal.cli.terminal.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a {@link Source}, for a subcommand to take as a {@code @Mixin}. */
public final class SourceOptions {
  @Mixin private NumberOption number = new NumberOption();
  @Mixin private PrefixOptions prefix = new PrefixOptions();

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

  @Mixin private InputOptions input = new InputOptions();

  /**
   * Opens the source that the options name. For a file, it notes which base was taken.
   *
   * @throws CommandException if the options contradict each other
   */
  public Source open(Console console) {
    if (!input.isGiven()) {
      return openNumber(console);
    }
    checkCombination();
    return FileSource.open(console, input);
  }

  /** Returns whether the source is a file. */
  public boolean isFile() {
    return input.isGiven();
  }

  /** Opens a source that is no file. */
  public NumberSource openNumber(Console console) {
    checkCombination();
    return connect == null
        ? LocalSource.open(console, number.name(), prefix.digits(), store)
        : RemoteSource.open(console, number.name(), prefix.digits(), connect, trust);
  }

  private void checkCombination() {
    needs(prefix.isBaseGiven(), "--prefix-base", prefix.isGiven(), "--prefix");
    needs(trust != null, "--trust", connect != null, "--connect");
    input.check();
    excludes(input.isGiven(), "--input", number.isGiven(), "--number");
    excludes(input.isGiven(), "--input", prefix.isGiven(), "--prefix");
    excludes(input.isGiven(), "--input", store != null, "--store");
    excludes(input.isGiven(), "--input", connect != null, "--connect");
    excludes(connect != null, "--connect", store != null, "--store");
    if (store != null && store.toString().isEmpty()) {
      throw CommandException.usage("--store needs the name of a directory");
    }
  }

  private static void needs(boolean given, String option, boolean otherGiven, String other) {
    if (given && !otherGiven) {
      throw CommandException.usage(option + " needs " + other);
    }
  }

  private static void excludes(boolean given, String option, boolean otherGiven, String other) {
    if (given && otherGiven) {
      throw CommandException.usage(option + " cannot be used with " + other);
    }
  }
}
