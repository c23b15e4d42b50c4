package org.absnormal.cli;

/**
 * The options that choose a {@link Source}, for a subcommand to take as a {@code @Mixin}: {@code
 * --prefix}, {@code --prefix-base}, {@code --store}, {@code --connect}, {@code --input} and {@code
 * --input-base}.
 */
public final class SourceOptions {
  /**
   * Opens the source that the options name. For a file, it notes which base was taken.
   *
   * @throws CommandException if the options contradict each other
   */
  @SuppressWarnings("DoNotCallSuggester")
  public Source open(Console console) {
    throw new CommandException("this build has no source of digits");
  }
}
