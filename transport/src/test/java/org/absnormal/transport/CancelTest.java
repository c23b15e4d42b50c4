package org.absnormal.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.absnormal.transport.testing.Await;
import org.absnormal.transport.testing.Fixtures;
import org.absnormal.transport.testing.RawHttp;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A client that leaves stops the server's work. The measure is the workers' processor time, which
 * other load does not change: replaying this store would take ten seconds and more of it.
 */
class CancelTest {
  private static final int STORED = 20_000_000;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final Map<Long, Long> nanosByWorker = new HashMap<>();

  @ParameterizedTest
  @ValueSource(strings = {"cancel", "close", "http"})
  void client_thatLeavesDuringAReplay_stopsIt(String how, @TempDir Path store) throws Exception {
    Fixtures.randomStore(store, STORED);
    try (NumberServer server = Fixtures.server().store(store).maxBits(STORED + 100).start();
        RemoteNumber remote = RemoteNumber.connect(server.tcpUri());
        RawHttp http = new RawHttp(server.httpUri())) {
      Duration idle = worked();
      AutoCloseable leave = http;
      if (how.equals("http")) {
        http.send(RawHttp.request("/v1/digits?base=2&count=1&from=" + STORED));
      } else {
        AutoCloseable cancel = remote.runs(2, STORED, 1, 1).onErrorComplete().subscribe()::dispose;
        leave = how.equals("cancel") ? cancel : remote;
      }
      Await.until("it replays", () -> worked().minus(idle).toMillis() > 300);
      leave.close();
      Await.until("it has left", () -> Fixtures.metric(server.httpUri(), "streams_open") == 0);
      Duration atLeaving = worked();
      Await.until("the workers rest", this::workersRest);
      assertThat(worked().minus(atLeaving)).isLessThan(Duration.ofSeconds(3));
      assertThat(Fixtures.metric(server.httpUri(), "bits_computed{number=\"lz\"}"))
          .isEqualTo(STORED);
    }
  }

  private boolean workersRest() {
    Duration before = worked();
    Await.pause(500);
    return worked().equals(before);
  }

  private Duration worked() {
    for (ThreadInfo thread : THREADS.getThreadInfo(THREADS.getAllThreadIds())) {
      if (thread != null && thread.getThreadName().matches("absnormal-\\d+")) {
        long id = thread.getThreadId();
        nanosByWorker.merge(id, Math.max(0, THREADS.getThreadCpuTime(id)), Math::max);
      }
    }
    return Duration.ofNanos(nanosByWorker.values().stream().mapToLong(n -> n).sum());
  }
}
