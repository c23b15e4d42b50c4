package org.absnormal.transport;

import io.rsocket.SocketAcceptor;
import io.rsocket.core.RSocketServer;
import io.rsocket.transport.netty.server.CloseableChannel;
import io.rsocket.transport.netty.server.TcpServerTransport;
import io.rsocket.util.DefaultPayload;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.transport.testing.Await;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.StockClient;
import reactor.core.publisher.Flux;

/**
 * Measures the server on loopback: known bits against a bare RSocket stream, a thousand
 * subscribers, and {@code info} while generating. The one argument is the bits, 10^7 by default.
 * With {@code pages [BITS [STORE]]} it runs {@link PagesBenchmark} instead.
 */
public final class TransportBenchmark {
  private static final int ROUNDS = 7;
  private static final int SUBSCRIBERS = 1000;

  private final NumberServer server;
  private final StockClient client;
  private final int bits;

  private TransportBenchmark(NumberServer server, StockClient client, int bits) {
    this.server = server;
    this.client = client;
    this.bits = bits;
  }

  public static void main(String[] args) throws IOException {
    if (args.length > 0 && args[0].equals("pages")) {
      int stored = args.length > 1 ? (int) Double.parseDouble(args[1]) : 10_000_000;
      PagesBenchmark.run(
          stored, Path.of(args.length > 2 ? args[2] : "target/benchmark/store-" + stored));
      return;
    }
    int bits = args.length > 0 ? (int) Double.parseDouble(args[0]) : 10_000_000;
    try (NumberServer server = Fixtures.server().maxBits(bits).start();
        StockClient client = StockClient.connect(server.tcpUri())) {
      TransportBenchmark benchmark = new TransportBenchmark(server, client, bits);
      benchmark.infoWhileGenerating();
      for (int frameBytes : new int[] {1, 128, 8192, 32_768}) {
        benchmark.throughput(frameBytes);
      }
      benchmark.subscribers();
    }
  }

  private void infoWhileGenerating() {
    for (int i = 0; i < 1000; i++) {
      client.info("");
    }
    List<Double> millis = new ArrayList<>();
    try (RemoteNumber remote = RemoteNumber.connect(server.tcpUri())) {
      CompletableFuture<Void> generation = remote.runs(2, 0, bits, 65_536).then().toFuture();
      while (!generation.isDone()) {
        millis.add(1000 * seconds(() -> client.info("")));
        Await.pause(2);
      }
      generation.join();
    }
    millis.sort(null);
    System.out.printf(
        "info while generating %,d bits: %,d calls, median %.1f ms, p99 %.1f ms, longest %.1f ms%n",
        bits,
        millis.size(),
        millis.get(millis.size() / 2),
        millis.get(millis.size() * 99 / 100),
        millis.get(millis.size() - 1));
  }

  /** The same stock client reads as many streams of as many frames from both, turn about. */
  private void throughput(int frameBytes) {
    int frames = Math.min(100_000, bits / Byte.SIZE / frameBytes);
    int streams = Math.max(1, (int) (200e6 / (frameBytes + 1000) / frames));
    String request = "{'chunk':%d,'count':%d}".formatted(8 * frameBytes, 8L * frameBytes * frames);
    byte[] data = new byte[frameBytes];
    CloseableChannel bare =
        RSocketServer.create(
                SocketAcceptor.forRequestStream(
                    ignored -> Flux.range(0, frames).map(i -> DefaultPayload.create(data))))
            .bindNow(TcpServerTransport.create("127.0.0.1", 0));
    URI bareUri = URI.create("tcp://127.0.0.1:" + bare.address().getPort());
    double[][] times = new double[3][ROUNDS];
    try (StockClient bareClient = StockClient.connect(bareUri);
        RemoteNumber remote = RemoteNumber.connect(server.tcpUri())) {
      List<Flux<?>> sources =
          List.of(
              bareClient.stream("bits", request),
              client.stream("bits", request),
              remote.runs(2, 0, 8L * frameBytes * frames, 8 * frameBytes));
      for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < sources.size(); i++) {
          Flux<?> source = sources.get(i);
          times[i][round] = seconds(() -> source.repeat(streams - 1).count().block());
        }
      }
    } finally {
      bare.dispose();
    }
    double bareSeconds = median(times[0]);
    System.out.printf(
        "frames of %,6d bytes: bare %,9.0f a second; of that, ours %.2f, with RemoteNumber %.2f%n",
        frameBytes,
        (double) frames * streams / bareSeconds,
        bareSeconds / median(times[1]),
        bareSeconds / median(times[2]));
  }

  /** Each has a connection of its own. The bits to compare with are computed afresh. */
  private void subscribers() {
    Digits all;
    try (Generator local = Generator.create()) {
      all = Digits.concat(2, local.runs(2, 0, bits, bits).collectList().block());
    }
    List<RemoteNumber> remotes =
        Stream.generate(() -> RemoteNumber.connect(server.tcpUri())).limit(SUBSCRIBERS).toList();
    int count = bits / 10;
    long start = System.nanoTime();
    long right =
        Flux.range(0, SUBSCRIBERS)
            .flatMap(
                i -> {
                  int from = i * ((bits - count) / SUBSCRIBERS | 1) % (bits - count);
                  return remotes
                      .get(i)
                      .runs(2, from, count, 8192)
                      .collectList()
                      .filter(runs -> Digits.concat(2, runs).equals(all.slice(from, from + count)));
                },
                SUBSCRIBERS)
            .count()
            .block();
    System.out.printf(
        "%,d of %,d subscribers at different offsets got the right %,d bits, in %.1f s%n",
        right, SUBSCRIBERS, count, (System.nanoTime() - start) / 1e9);
    remotes.forEach(RemoteNumber::close);
  }

  private static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
