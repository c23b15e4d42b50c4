package org.absnormal.cli.argument;

import org.absnormal.Digits;
import org.absnormal.cli.terminal.CommandException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --prefix} and its base, for any command to take as a {@code @Mixin}. */
public final class PrefixOptions {
  static final String NAME = "--prefix";

  @Option(
      names = NAME,
      paramLabel = "DIGITS",
      description =
          "The digits after the point that the number begins with, as in 14159, 0.14159,"
              + " 1912-06-23 or @FILE.")
  private @Nullable String text;

  @Option(
      names = "--prefix-base",
      paramLabel = "B",
      converter = Bases.One.class,
      description = "The base of the prefix (default: 10).")
  private @Nullable Integer base;

  /** Returns whether {@code --prefix} was typed. */
  public boolean isGiven() {
    return text != null;
  }

  /** Returns whether {@code --prefix-base} was typed. */
  public boolean isBaseGiven() {
    return base != null;
  }

  /**
   * Returns the prefix, which is empty if none was typed.
   *
   * @throws CommandException if what was typed is no prefix
   */
  public Digits digits() {
    return PrefixText.parse(text == null ? "" : text, base == null ? 10 : base);
  }
}
