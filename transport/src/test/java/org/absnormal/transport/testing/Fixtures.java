package org.absnormal.transport.testing;

import org.absnormal.Digits;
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

  public static Digits join(int base, Flux<Digits> runs) {
    return Digits.concat(base, runs.collectList().block(Await.TIMEOUT));
  }
}
