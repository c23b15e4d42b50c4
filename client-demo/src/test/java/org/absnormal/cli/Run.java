package org.absnormal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.absnormal.cli.terminal.Console;
import org.absnormal.cli.terminal.Terminal;

/** One run of the command in this JVM. Arguments are passed as their strings, so paths will do. */
public final class Run {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final int status;

  private Run(byte[] input, int wanted, boolean terminal, String[] args) {
    OutputStream pipe =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            int room = wanted - out.size();
            out.write(bytes, offset, Math.min(length, room));
            if (length > room) {
              throw new IOException("Broken pipe");
            }
          }
        };
    Console console = new Console(new ByteArrayInputStream(input), pipe, err, terminal(terminal));
    status = Absnormal.execute(console, args);
  }

  public static Run of(Object... args) {
    return withInput(new byte[0], args);
  }

  public static Run withInput(byte[] input, Object... args) {
    return new Run(input, Integer.MAX_VALUE, false, strings(args));
  }

  /** Runs the words of a command line. */
  public static Run line(String words) {
    return head(Integer.MAX_VALUE, words);
  }

  /** Runs into a reader that leaves after so many bytes. */
  public static Run head(int bytes, String words) {
    return new Run(new byte[0], bytes, false, words.split(" +"));
  }

  /** Runs on a terminal of 24 rows and 80 columns, which takes only so many bytes. */
  public static Run onTerminal(int bytes, String words) {
    return new Run(new byte[0], bytes, true, words.split(" +"));
  }

  /** Runs on the caller's streams, for a test that watches the output while it comes. */
  public static int execute(InputStream in, OutputStream out, OutputStream err, Object... args) {
    return Absnormal.execute(new Console(in, out, err, terminal(false)), strings(args));
  }

  /** Prepares a run in a JVM of its own, for a test of signals or of the heap's limit. */
  public static ProcessBuilder process(List<String> jvmOptions, Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(Absnormal.class.getName());
    command.addAll(List.of(strings(args)));
    ProcessBuilder builder = new ProcessBuilder(command);
    // The JVM announces these on standard error.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    return builder;
  }

  public static Terminal terminal(boolean present) {
    return new Terminal(present, present, () -> new Terminal.Size(24, 80));
  }

  public int status() {
    return status;
  }

  public byte[] bytes() {
    return out.toByteArray();
  }

  public String out() {
    return out.toString(UTF_8);
  }

  public String err() {
    return err.toString(UTF_8);
  }

  /** Asserts that the run succeeded, and returns its standard output. */
  public String succeeded() {
    assertThat(status).as(err()).isZero();
    return out();
  }

  /** Asserts that the run failed with one line on standard error, and returns that line. */
  public String failed() {
    assertThat(status).as(out()).isNotZero();
    assertThat(err()).startsWith("absnormal: ").hasLineCount(1).doesNotContain("Exception");
    return err().strip();
  }

  private static String[] strings(Object... args) {
    return Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
  }
}
