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
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.absnormal.transport.NumberServer;

/**
 * A server in a JVM of its own, which answers questions about its memory and its log on standard
 * input. The system property {@code store} gives it one.
 */
public final class ServerProcess implements AutoCloseable {
  private final Process process;
  private final BufferedReader answers;
  private final PrintStream questions;
  private final URI uri;
  private final URI httpUri;

  public ServerProcess(String... jvmOptions) throws IOException {
    process =
        new ProcessBuilder(Fixtures.java(ServerProcess.class, jvmOptions))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    answers = process.inputReader();
    questions = new PrintStream(process.getOutputStream(), true);
    uri = URI.create(answers.readLine());
    httpUri = URI.create(answers.readLine());
  }

  /** Serves until standard input ends, so that it cannot outlive its test. */
  public static void main(String[] args) throws IOException {
    if (Boolean.getBoolean("paranoid")) {
      NoLeaks.watch();
    }
    List<String> log = new CopyOnWriteArrayList<>();
    NumberServer.Builder settings =
        Fixtures.server().log((level, line) -> log.add(level + " " + line));
    Optional.ofNullable(System.getProperty("store")).map(Path::of).ifPresent(settings::store);
    if (Boolean.getBoolean("readOnly")) {
      settings.readOnly();
    }
    try (NumberServer server = settings.start()) {
      System.out.println(server.tcpUri());
      System.out.println(server.httpUri());
      var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      for (String question; (question = in.readLine()) != null; ) {
        System.out.println(
            switch (question) {
              case "leaks" -> reportLeaks();
              case "log" -> log;
              default -> measureMemory();
            });
      }
    }
  }

  public URI uri() {
    return uri;
  }

  public URI httpUri() {
    return httpUri;
  }

  public long pid() {
    return process.pid();
  }

  public String log() {
    questions.println("log");
    return answers.lines().findFirst().orElseThrow();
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
