package org.absnormal.transport.testing;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.absnormal.Digits;
import org.absnormal.store.BitStore;
import org.absnormal.transport.NumberServer;
import reactor.core.publisher.Flux;

/** What many tests start or end with. */
public final class Fixtures {
  /** The number's first decimals, known apart from any code here. */
  public static final String DECIMALS = "10144562110051081657";

  private Fixtures() {}

  /** Returns the settings of a server on free loopback ports. */
  public static NumberServer.Builder server() {
    return NumberServer.builder().port(0).httpPort(0);
  }

  /** Returns the value of a series at /metrics, named without its absnormal_. */
  public static double metric(URI server, String series) {
    String start = "absnormal_" + series + " ";
    return RawHttp.get(server, "/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(start.length())))
        .findAny()
        .orElseThrow();
  }

  /** Writes a store of seeded random bits, for tests that need its length and not the number. */
  public static void randomStore(Path directory, int bits) {
    byte[] bytes = new byte[bits / Byte.SIZE];
    new Random(bits).nextBytes(bytes);
    try (BitStore store = BitStore.open(directory, Digits.of(2))) {
      store.append(Digits.fromBytes(2, bytes, bits));
    }
  }

  /** Returns the command that runs a test's main class in a JVM of its own. */
  public static List<String> java(Class<?> main, String... jvmOptions) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> rest = List.of("-cp", System.getProperty("java.class.path"), main.getName());
    return Stream.of(List.of(java), List.of(jvmOptions), rest).flatMap(List::stream).toList();
  }

  public static Digits join(int base, Flux<Digits> runs) {
    return Digits.concat(base, runs.collectList().block(Await.TIMEOUT));
  }
}
