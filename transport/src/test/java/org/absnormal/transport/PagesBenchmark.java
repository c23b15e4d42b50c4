package org.absnormal.transport;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.transport.testing.RawHttp;
import org.absnormal.transport.testing.ServerProcess;
import org.absnormal.transport.testing.StockClient;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;

/**
 * Measures pages of digits over HTTP, from a read-only store in a server of its own with -Xmx512m,
 * which exits if it runs out. Every decimal and hexadecimal page is compared with local digits.
 */
final class PagesBenchmark {
  private static final int PAGE = 1000;
  private static final int ROUNDS = 2000;
  private static final int READERS = 200;
  private static final int PAUSED = 100;
  private static final int BASES = 300;

  private final ServerProcess server;
  private final String decimals;
  private final String hexadecimals;
  private final Random random = new Random(1);
  private final ExecutorService threads = Executors.newCachedThreadPool();

  private PagesBenchmark(ServerProcess server, String decimals, String hexadecimals) {
    this.server = server;
    this.decimals = decimals;
    this.hexadecimals = hexadecimals;
  }

  /** Fills the store first, unless an earlier run has. */
  static void run(int bits, Path store) throws IOException {
    String decimals;
    String hexadecimals;
    try (Generator local = Generator.builder().store(store).maxBits(bits).build()) {
      hexadecimals = text(local, 16, bits / 4);
      decimals = text(local, 10, (int) (bits * Math.log10(2)) - 20);
    }
    try (ServerProcess server =
        new ServerProcess(
            "-Xmx512m",
            "-XX:+UseParallelGC",
            "-XX:NewRatio=12",
            "-XX:+ExitOnOutOfMemoryError",
            "-Dstore=" + store,
            "-DreadOnly=true")) {
      PagesBenchmark benchmark = new PagesBenchmark(server, decimals, hexadecimals);
      try {
        benchmark.measure();
      } finally {
        benchmark.threads.shutdownNow();
      }
    }
  }

  private void measure() throws IOException {
    readers("on a server that has converted nothing");
    pages("on an idle server");
    readers("once the digits are converted");
    try (StockClient paused = StockClient.connect(server.uri())) {
      String request = "{'from':" + decimals.length() * 2 / 3 + "}";
      for (int i = 0; i < PAUSED; i++) {
        CompletableFuture<Object> first = new CompletableFuture<>();
        paused.stream("digits", request).doOnNext(first::complete).subscribe(new OneFrame());
        first.join();
      }
      readers("beside " + PAUSED + " paused subscribers");
    }
    manyBases();
    System.out.printf("the server's live memory at the end: %d MB%n", server.memory() >> 20);
  }

  /** One connection asks for both, turn about, at random offsets. The first half warms up. */
  private void pages(String when) throws IOException {
    double[][] millis = new double[2][ROUNDS];
    try (RawHttp http = new RawHttp(server.httpUri())) {
      for (int round = -ROUNDS; round < ROUNDS; round++) {
        for (int i = 0; i < 2; i++) {
          long start = System.nanoTime();
          if (!pageIsRight(http, i == 0 ? 10 : 16)) {
            throw new AssertionError("a page is wrong or refused");
          }
          millis[i][Math.max(0, round)] = (System.nanoTime() - start) / 1e6;
        }
      }
    }
    Arrays.stream(millis).forEach(Arrays::sort);
    double decimal = millis[0][ROUNDS / 2];
    double hexadecimal = millis[1][ROUNDS / 2];
    System.out.printf(
        "a page %s: decimal %.3f ms (p99 %.3f), hexadecimal %.3f ms, ratio %.2f%n",
        when, decimal, millis[0][ROUNDS * 99 / 100], hexadecimal, decimal / hexadecimal);
  }

  private void readers(String when) {
    long start = System.nanoTime();
    long right = count(atOnce(READERS, i -> onNewConnection(http -> pageIsRight(http, 10))));
    System.out.printf(
        "%d of %d readers at random offsets got the right decimals %s, in %.2f s%n",
        right, READERS, when, (System.nanoTime() - start) / 1e9);
  }

  /** Each base is read at a tenth of the store, so that all are done within a minute or so. */
  private void manyBases() {
    long start = System.nanoTime();
    double bits = hexadecimals.length() * 4 / 10.0;
    List<CompletableFuture<Boolean>> others =
        atOnce(
            BASES,
            i -> {
              int base = 11 + i;
              long from = (long) (bits * Math.log(2) / Math.log(base));
              String target = "/v1/digits?count=100&base=" + base + "&from=" + from;
              return RawHttp.get(server.httpUri(), target).status() == 200;
            });
    readers("while " + BASES + " other bases are asked for");
    System.out.printf(
        "%d of %d other bases were served, in %.1f s%n",
        count(others), BASES, (System.nanoTime() - start) / 1e9);
  }

  private boolean pageIsRight(RawHttp http, int base) throws IOException {
    String all = base == 10 ? decimals : hexadecimals;
    int from = random.nextInt(all.length() - PAGE);
    String body =
        http.send(RawHttp.request("/v1/digits?base=" + base + "&from=" + from)).reply().body();
    return body.equals(all.substring(from, from + PAGE) + "\n");
  }

  private static final class OneFrame extends BaseSubscriber<Object> {
    @Override
    protected void hookOnSubscribe(Subscription subscription) {
      request(1);
    }

    @Override
    protected void hookOnError(Throwable closed) {}
  }

  private interface Visit {
    boolean make(RawHttp http) throws IOException;
  }

  private boolean onNewConnection(Visit visit) {
    try (RawHttp http = new RawHttp(server.httpUri())) {
      return visit.make(http);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<CompletableFuture<Boolean>> atOnce(int count, IntPredicate task) {
    return IntStream.range(0, count)
        .mapToObj(i -> CompletableFuture.supplyAsync(() -> task.test(i), threads))
        .toList();
  }

  private static long count(List<CompletableFuture<Boolean>> results) {
    return results.stream().filter(CompletableFuture::join).count();
  }

  private static String text(Generator local, int base, int count) {
    return Digits.concat(base, local.runs(base, 0, count, count).collectList().block()).toString();
  }
}
