package org.absnormal.cli.terminal;

/** Ends the command with its message as the one line on standard error. */
public class CommandException extends RuntimeException {
  /** The exit status of work that could not be done. */
  public static final int FAILED = 1;

  /** The exit status of a command line that cannot be right. */
  public static final int USAGE = 2;

  /** Ends the message of work that does not fit this process's heap. */
  public static final String HEAP_ADVICE =
      "ask for less, or raise the limit with JAVA_OPTS=-Xmx<size>";

  private static final long serialVersionUID = 1L;

  private final int status;

  /** Creates a failure with exit status 1. */
  public CommandException(String message) {
    this(message, FAILED);
  }

  private CommandException(String message, int status) {
    super(message);
    this.status = status;
  }

  /** Returns a failure that is the command line's fault, with exit status 2. */
  public static CommandException usage(String message) {
    return new CommandException(message, USAGE);
  }

  public int status() {
    return status;
  }
}
