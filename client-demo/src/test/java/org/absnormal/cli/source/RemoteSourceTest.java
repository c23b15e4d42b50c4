package org.absnormal.cli.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import org.absnormal.cli.Run;
import org.absnormal.transport.NumberServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RemoteSourceTest {
  private static final int LIMIT = 100_000;

  private static NumberServer server;

  @BeforeAll
  static void start() {
    server = NumberServer.builder().port(0).httpPort(0).maxBits(LIMIT).start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "digits",
        "digits --base 2,10,1000 --from 999 --count 5000 --format json",
        "digits --prefix 19120623",
        "digits --number balanced",
        "digits --number balanced --prefix 1912-06-23",
        "capital --number balanced --bits 5000",
        "analyze --number balanced --bits 5000 --format json",
        "capital --bits 70000 --format csv",
        "capital --bits 2500 --every 1000 --base 3,20 --format json"
      })
  void connect_equalsLocal(String words) {
    String local = Run.line(words).succeeded();
    for (URI uri : List.of(server.tcpUri(), server.webSocketUri())) {
      assertThat(Run.line(words + " --connect " + uri).succeeded()).isEqualTo(local);
    }
  }

  @Test
  void follow_writesAllThatIsCertainAtTheLimit() {
    Run run = Run.line("digits --follow --base 2-16 --connect " + server.tcpUri());
    assertThat(run.failed()).contains("limit").doesNotContain("JAVA_OPTS");
    assertThat(run.out())
        .containsPattern("base  2 +[01]{50} : 100,000\n")
        .containsPattern("base 16 +[0-9a-f]{50} : 25,000\n")
        .containsPattern("base 10 +[0-9]+ +: 30,10[0-2]\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"digits --base 2 --count 1M", "capital --bits 1M", "analyze"})
  void limit_isTheServers(String words) {
    Run run = Run.line(words + " --connect " + server.tcpUri());
    assertThat(run.failed()).contains("limit").doesNotContain("JAVA_OPTS");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void connect_badAddress() {
    Run run = Run.line("digits --connect gopher://localhost");
    assertThat(run.failed()).contains("tcp://");
    assertThat(run.status()).isEqualTo(2);
  }
}
