package org.absnormal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/** A full heap, and any other error on any thread, ends the process in one line and status 1. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OutOfMemoryTest {
  @TempDir static Path files;
  private Process process;

  @BeforeAll
  static void writeFiles() throws IOException {
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(files.resolve("zeros.gz")))) {
      for (int i = 0; i < 100; i++) {
        out.write(new byte[1_000_000]);
      }
    }
    byte[] random = new byte[20_000_000];
    new Random(1).nextBytes(random);
    Files.write(files.resolve("random.bin"), random);
  }

  @AfterEach
  void stop() {
    process.destroyForcibly();
  }

  @ParameterizedTest
  @CsvSource({
    "32m, capital --input zeros.gz --input-format raw",
    "128m, capital --input random.bin",
    "32m, digits --base 10 --input random.bin",
    "32m, analyze --input random.bin",
    "24m, capital --bits 20k --base 30000-65536"
  })
  void command_tooLargeForTheHeap(String heap, String words) throws Exception {
    ProcessBuilder builder =
        Run.process(List.of("-Xmx" + heap, "-XX:+UseParallelGC"), (Object[]) words.split(" "));
    List<String> lines = failure(builder.directory(files.toFile()));
    // A file's note comes first.
    assertThat(lines).hasSize(words.contains("--input") ? 2 : 1);
    assertThat(lines.get(lines.size() - 1)).contains("heap", "-Xmx");
  }

  @Test
  void gzipOfZeros_isRefusedUnlessSaidToBeBits() throws Exception {
    Path zeros = files.resolve("zeros.gz");
    assertThat(failure(Run.process(List.of("-Xmx32m"), "capital", "--input", zeros)))
        .singleElement()
        .asString()
        .contains("--input-format raw");
  }

  @ParameterizedTest
  @CsvSource({
    "UNCAUGHT, absnormal: internal error: java.lang.AssertionError: injected",
    "DROPPED, absnormal: internal error: java.lang.AssertionError: injected",
    "RETHROWN, absnormal: internal error: java.lang.StackOverflowError: injected",
    "NOT_THE_HEAP, absnormal: out of memory: unable to create native thread",
    "HEAP_STAYS_FULL, absnormal: out of memory in a heap of"
  })
  void error_onAnotherThread(Fault fault, String line) throws Exception {
    ProcessBuilder builder = Run.process(List.of("-Xmx24m"), fault);
    builder
        .command()
        .replaceAll(word -> word.replace(Absnormal.class.getName(), Fault.class.getName()));
    assertThat(failure(builder)).singleElement().asString().startsWith(line);
  }

  private List<String> failure(ProcessBuilder builder) throws Exception {
    process = builder.redirectOutput(Redirect.DISCARD).start();
    String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(errors).isEqualTo(1);
    return errors.lines().toList();
  }

  /** Strikes while the command waits for input that never comes. */
  enum Fault {
    UNCAUGHT,
    DROPPED,
    RETHROWN,
    NOT_THE_HEAP,
    HEAP_STAYS_FULL;

    private static Object[] hoard;

    public static void main(String[] args) {
      System.setIn(
          new InputStream() {
            @Override
            public int read() {
              new Thread(valueOf(args[0])::strike).start();
              while (true) {
                LockSupport.park();
              }
            }
          });
      Absnormal.main(new String[] {"capital", "--input", "-"});
    }

    private void strike() {
      switch (this) {
        case UNCAUGHT -> throw new AssertionError("injected");
        case DROPPED -> Operators.onErrorDropped(new AssertionError("injected"), Context.empty());
        case RETHROWN -> {
          try {
            Flux.range(0, 2).doOnNext(each -> overflow()).blockLast();
          } catch (StackOverflowError e) {
            // As an executor or an operator that has been unwound would lose it.
          }
        }
        case NOT_THE_HEAP -> throw new OutOfMemoryError("unable to create native thread");
        case HEAP_STAYS_FULL -> {
          while (true) {
            hoard = new Object[] {hoard};
          }
        }
      }
    }

    private static void overflow() {
      throw new StackOverflowError("injected");
    }
  }
}
