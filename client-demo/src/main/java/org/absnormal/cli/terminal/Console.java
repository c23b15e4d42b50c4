package org.absnormal.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The streams of one run. A failed write to standard output throws, where {@code System.out} would
 * hide it. Every write first wipes the status line, so that the two never mix on a terminal.
 */
public final class Console {
  private static final String NAME = "absnormal: ";
  private static final byte[] NEW_LINE = {'\n'};
  private static final byte[] WIPE_LINE = "\r\033[K".getBytes(UTF_8);

  /** The file type of a pipe, in the top bits of a Unix mode. */
  private static final int FIFO = 1;

  private final InputStream in;
  private final OutputStream stdout;
  private final OutputStream stderr;
  private final Terminal terminal;
  private final PrintWriter out;
  private final PrintWriter err;

  /** Guards the screen. Output to a pipe is written outside it, since that may block for good. */
  private final Object screen = new Object();

  private boolean statusShown;
  private boolean midLine;
  private boolean failed;

  public Console(InputStream in, OutputStream stdout, OutputStream stderr, Terminal terminal) {
    this.in = in;
    this.stdout = stdout;
    this.stderr = stderr;
    this.terminal = terminal;
    this.out = writer(this::write);
    this.err = writer(this::writeError);
  }

  public static Console system() {
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Terminal.system());
  }

  /** Returns standard input. */
  public InputStream in() {
    return in;
  }

  /** Returns standard output as UTF-8 text, flushed by each {@code println} and {@code printf}. */
  public PrintWriter out() {
    return out;
  }

  /** Returns standard error as UTF-8 text, flushed by each {@code println} and {@code printf}. */
  public PrintWriter err() {
    return err;
  }

  /** Tells the user something on standard error, under the command's name. */
  public void note(String message) {
    err.append(NAME).println(message);
  }

  public Terminal terminal() {
    return terminal;
  }

  /** Returns a note as {@link #fail} takes it. */
  public static byte[] line(String message) {
    return NAME.concat(message).concat(System.lineSeparator()).getBytes(UTF_8);
  }

  /**
   * Notes why the run fails, without allocating. Only the first cause is told: the others follow
   * from it, and wait here until it is out.
   */
  public void fail(byte[] line) {
    synchronized (screen) {
      if (!failed) {
        writeError(line, 0, line.length);
        failed = true;
      }
    }
  }

  /** Writes text to standard output at once. */
  public void write(String text) {
    write(text.getBytes(UTF_8));
  }

  /** Writes bytes to standard output at once. */
  public void write(byte[] bytes) {
    write(bytes, 0, bytes.length);
  }

  private void write(byte[] bytes, int offset, int length) {
    try {
      if (!terminal.isOutput()) {
        stdout.write(bytes, offset, length);
      } else if (length > 0) {
        synchronized (screen) {
          wipeStatus();
          stdout.write(bytes, offset, length);
          midLine = bytes[offset + length - 1] != '\n';
        }
      }
    } catch (IOException e) {
      throw isBrokenPipe(e)
          ? new ReaderGone()
          : new CommandException("cannot write the output: " + e.getMessage());
    }
  }

  /** Replaces the status line on a terminal's standard error. Empty text wipes it. */
  public void status(String text) {
    synchronized (screen) {
      wipeStatus();
      // The wipe would take an unfinished line of output with it.
      statusShown = !text.isEmpty() && terminal.isError() && !midLine;
      if (statusShown) {
        byte[] bytes = text.getBytes(UTF_8);
        emit(bytes, 0, Math.min(bytes.length, terminal.size().columns() - 1));
      }
    }
  }

  private void wipeStatus() {
    if (statusShown) {
      emit(WIPE_LINE, 0, WIPE_LINE.length);
      statusShown = false;
    }
  }

  private void writeError(byte[] bytes, int offset, int length) {
    synchronized (screen) {
      wipeStatus();
      if (midLine && terminal.isError()) {
        emit(NEW_LINE, 0, 1);
        midLine = false;
      }
      emit(bytes, offset, length);
    }
  }

  private void emit(byte[] bytes, int offset, int length) {
    try {
      stderr.write(bytes, offset, length);
    } catch (IOException e) {
      // There is nowhere left to report it.
    }
  }

  /** The system words the message in the user's language, so the kind of file is asked too. */
  private boolean isBrokenPipe(IOException failure) {
    if (String.valueOf(failure.getMessage()).contains("Broken pipe")) {
      return true;
    }
    try {
      int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") >> 12;
      return stdout instanceof FileOutputStream && type == FIFO;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private static PrintWriter writer(Sink sink) {
    OutputStream stream =
        new OutputStream() {
          @Override
          public void write(int value) {
            sink.write(new byte[] {(byte) value}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) {
            sink.write(bytes, offset, length);
          }
        };
    return new PrintWriter(stream, true, UTF_8);
  }

  private interface Sink {
    void write(byte[] bytes, int offset, int length);
  }

  /** Standard output is a pipe that its reader has closed, as {@code | head} does. */
  public static final class ReaderGone extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
