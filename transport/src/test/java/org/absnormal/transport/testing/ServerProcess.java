package org.absnormal.transport.testing;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.absnormal.transport.NumberServer;

/** A server in a JVM of its own, which answers questions about its memory on standard input. */
public final class ServerProcess implements AutoCloseable {
  private final Process process;
  private final BufferedReader answers;
  private final PrintStream questions;
  private final URI uri;

  public ServerProcess(String... jvmOptions) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> main =
        List.of("-cp", System.getProperty("java.class.path"), ServerProcess.class.getName());
    process =
        new ProcessBuilder(
                Stream.of(List.of(java), List.of(jvmOptions), main).flatMap(List::stream).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    answers = process.inputReader();
    questions = new PrintStream(process.getOutputStream(), true);
    uri = URI.create(answers.readLine());
  }

  /** Serves until standard input ends, so that it cannot outlive its test. */
  public static void main(String[] args) throws IOException {
    if (Boolean.getBoolean("paranoid")) {
      NoLeaks.watch();
    }
    try (NumberServer server = Fixtures.server().start()) {
      System.out.println(server.tcpUri());
      var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      for (String question; (question = in.readLine()) != null; ) {
        System.out.println(question.equals("leaks") ? reportLeaks() : measureMemory());
      }
    }
  }

  public URI uri() {
    return uri;
  }

  /** Returns the live heap and the direct buffers, in bytes. */
  public long memory() throws IOException {
    return ask("memory");
  }

  public long leaks() throws IOException {
    return ask("leaks");
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private long ask(String question) throws IOException {
    questions.println(question);
    return Long.parseLong(answers.readLine());
  }

  private static long reportLeaks() {
    List<String> leaks = NoLeaks.leaks();
    leaks.forEach(System.err::println);
    return leaks.size();
  }

  private static long measureMemory() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed()
        + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .mapToLong(BufferPoolMXBean::getMemoryUsed)
            .sum();
  }
}
