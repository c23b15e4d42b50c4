package org.absnormal.cli;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.absnormal.LimitException;
import org.absnormal.cli.terminal.CommandException;
import org.absnormal.cli.terminal.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import reactor.core.Exceptions;

/** Turns whatever goes wrong into one line on standard error and an exit status. */
final class Failures {
  /** What a shell reports for a process that SIGPIPE ended. */
  private static final int READER_GONE = 141;

  private static final int MAX_LINE = 600;

  private final Console console;

  /** Built ahead, since there may be no room to build it when it is needed. */
  private final byte[] heapIsFull =
      Console.line(
          "out of memory in a heap of "
              .concat(Long.toString(Runtime.getRuntime().maxMemory() >> 20))
              .concat(" MB: " + CommandException.HEAP_ADVICE));

  Failures(Console console) {
    this.console = console;
  }

  /** Reports a failure that no command is waiting for. Other threads that fail wait here. */
  synchronized void halt(Throwable failure) {
    int status = CommandException.FAILED;
    try {
      status = report(failure);
    } finally {
      Runtime.getRuntime().halt(status);
    }
  }

  /** Prints the line and returns the exit status. */
  int report(Throwable thrown) {
    try {
      return explain(unwrap(thrown));
    } catch (OutOfMemoryError noRoomForWords) {
      console.fail(heapIsFull);
      return CommandException.FAILED;
    }
  }

  private int explain(Throwable failure) {
    if (failure instanceof Console.ReaderGone) {
      return READER_GONE;
    }
    console.fail(isHeapFull(failure) ? heapIsFull : Console.line(oneLine(describe(failure))));
    if (failure instanceof CommandException known) {
      return known.status();
    }
    return failure instanceof ParameterException ? CommandException.USAGE : CommandException.FAILED;
  }

  /** Memory also runs out for threads and for direct buffers, which a larger heap does not cure. */
  private static boolean isHeapFull(Throwable failure) {
    String message = failure.getMessage();
    return failure instanceof OutOfMemoryError
        && (message == null || message.contains("heap") || message.contains("GC overhead"));
  }

  private static Throwable unwrap(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError || cause instanceof Console.ReaderGone) {
        return cause;
      }
    }
    Throwable failure = Exceptions.unwrap(thrown);
    boolean wrapper =
        failure instanceof CommandLine.ExecutionException
            || failure instanceof java.util.concurrent.ExecutionException
            || failure instanceof CompletionException
            || failure instanceof UncheckedIOException;
    Throwable cause = failure.getCause();
    return wrapper && cause != null ? unwrap(cause) : failure;
  }

  private static String describe(Throwable failure) {
    @Nullable String message = failure.getMessage();
    if (failure instanceof UnmatchedArgumentException unmatched) {
      OptionSpec prefix = unmatched.getCommandLine().getCommandSpec().findOption("--prefix");
      String stray = unmatched.getUnmatched().get(0);
      if (prefix != null && prefix.getValue() != null && stray.matches("[0-9]+")) {
        return "unexpected argument '" + stray + "'; put a prefix with spaces in quotes";
      }
      List<String> near = unmatched.getSuggestions();
      String command = unmatched.getCommandLine().getCommandSpec().qualifiedName();
      String what = unmatched.isUnknownOption() ? "unknown option" : "unexpected argument";
      return "%s '%s'; %ssee '%s --help'"
          .formatted(
              what,
              stray,
              near.isEmpty() ? "" : "try " + String.join(" or ", near) + ", or ",
              command);
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory: " + message;
    }
    if (failure instanceof LimitException) {
      return message + ": " + CommandException.HEAP_ADVICE;
    }
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or directory";
    }
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    boolean bug =
        failure instanceof Error
            || failure instanceof NullPointerException
            || failure instanceof IndexOutOfBoundsException
            || failure instanceof ClassCastException;
    return bug || message == null ? "internal error: " + failure : message;
  }

  /** Messages quote what the user typed, which may be long or hold control characters. */
  private static String oneLine(String message) {
    String line = message.replaceAll("\\p{Cc}+", " ").strip();
    return line.length() <= MAX_LINE
        ? line
        : line.substring(0, MAX_LINE / 2) + "..." + line.substring(line.length() - MAX_LINE / 2);
  }
}
