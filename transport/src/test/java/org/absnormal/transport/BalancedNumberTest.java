package org.absnormal.transport;

import static org.absnormal.NumberName.BALANCED;
import static org.absnormal.transport.testing.Await.TIMEOUT;
import static org.absnormal.transport.testing.Fixtures.DECIMALS;
import static org.absnormal.transport.testing.Fixtures.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.rsocket.Payload;
import io.rsocket.RSocket;
import io.rsocket.SocketAcceptor;
import io.rsocket.core.RSocketServer;
import io.rsocket.exceptions.InvalidException;
import io.rsocket.transport.netty.server.CloseableChannel;
import io.rsocket.transport.netty.server.TcpServerTransport;
import io.rsocket.util.DefaultPayload;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.StoreException;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.StockClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A server offers both numbers, and never one in place of the other. */
class BalancedNumberTest {
  private static final String HEXADECIMALS = "68ec5c3e52b498f1";

  @Test
  void everyRoute_speaksOfTheNumberNamed() {
    try (NumberServer server = Fixtures.server().start();
        StockClient client = StockClient.connect(server.tcpUri());
        RemoteNumber remote = RemoteNumber.connect(server.tcpUri().toString(), BALANCED);
        Generator local = Generator.balanced()) {
      assertThat(join(16, remote.runs(16, 0, 16, 5))).hasToString(HEXADECIMALS);
      assertThat(join(2, remote.runs(2, 7, 9000, 100)))
          .isEqualTo(join(2, local.runs(2, 7, 9000, 100)));
      assertThat(remote.capital(5000, 5000, Set.of()).blockLast(TIMEOUT))
          .isEqualTo(local.capital(5000, 5000, Set.of()).blockLast(TIMEOUT));
      assertThat(client.info("{'number':'balanced'}"))
          .containsEntry("number", "balanced")
          .containsEntry("numbers", List.of("lz", "balanced"))
          .doesNotContainEntry("bitsComputed", 0);
      assertThat(client.info("")).containsEntry("number", "lz").containsEntry("bitsComputed", 0);
      assertThat(client.texts("digits", "{'number':'lz','count':20}")).containsExactly(DECIMALS);
      assertThatThrownBy(() -> client.texts("bits", "{'number':'pi'}"))
          .hasMessage("number must be one of [lz, balanced], not 'pi'");
    }
  }

  @Test
  void prefix_of100000Bits_isContinuedAsLocally_apartFromTheOtherNumbers() {
    Digits prefix = Digits.of(2, new Random(8).ints(100_000, 0, 2).toArray());
    try (NumberServer server = Fixtures.server().heap(256 << 20).start();
        Generator local = Generator.builder().number(BALANCED).prefix(prefix).build()) {
      Digits expected = join(2, local.runs(2, 99_990, 200, 200));
      for (URI uri : List.of(server.tcpUri(), server.webSocketUri())) {
        try (RemoteNumber z = RemoteNumber.builder(uri).number(BALANCED).prefix(prefix).build();
            RemoteNumber x = RemoteNumber.builder(uri).prefix(prefix).build()) {
          List<Digits> both =
              Flux.zip(
                      z.runs(2, 99_990, 200, 200),
                      x.runs(2, 99_990, 200, 200),
                      (a, b) -> List.of(a, b))
                  .blockLast(TIMEOUT);
          assertThat(both.get(0)).isEqualTo(expected).isNotEqualTo(both.get(1));
        }
      }
    }
  }

  @Test
  void stores_oneForEach_keepTheirOwnNumber(@TempDir Path lz, @TempDir Path balanced) {
    try (NumberServer server = Fixtures.server().store(lz).store(BALANCED, balanced).start();
        StockClient client = StockClient.connect(server.tcpUri())) {
      client.texts("bits", "{'count':100}");
      client.texts("bits", "{'count':20000,'number':'balanced'}");
    }
    assertThatThrownBy(() -> Fixtures.server().store(balanced).start())
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("balanced");
    try (NumberServer server = Fixtures.server().store(lz).store(BALANCED, balanced).start();
        StockClient client = StockClient.connect(server.tcpUri())) {
      assertThat(client.bitsComputed()).isBetween(100L, 10_000L);
      assertThat((int) client.info("{'number':'balanced'}").get("bitsComputed"))
          .isGreaterThanOrEqualTo(20_000);
    }
  }

  @Test
  void serverOfTheFirstRelease_servesLz_andRefusesTheOther() {
    CloseableChannel old =
        RSocketServer.create(SocketAcceptor.with(new FirstRelease()))
            .bindNow(TcpServerTransport.create("127.0.0.1", 0));
    String address = "tcp://127.0.0.1:" + old.address().getPort();
    try (RemoteNumber x = RemoteNumber.connect(address);
        RemoteNumber z = RemoteNumber.connect(address, BALANCED)) {
      assertThat(join(10, x.runs(10, 0, 20, 20))).hasToString(DECIMALS);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> z.runs(10, 0, 20, 20).blockLast(TIMEOUT))
          .withMessage("the server is too old to offer the number balanced");
    } finally {
      old.dispose();
    }
  }

  private static final class FirstRelease implements RSocket {
    @Override
    public Mono<Payload> requestResponse(Payload request) {
      return Mono.just(DefaultPayload.create("{}"));
    }

    @Override
    public Flux<Payload> requestStream(Payload request) {
      return request.getDataUtf8().contains("number")
          ? Flux.error(new InvalidException("unknown field 'number'; the fields are base, from"))
          : Flux.just(DefaultPayload.create(DECIMALS));
    }
  }
}
