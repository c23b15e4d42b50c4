package org.absnormal.transport.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufAllocator;
import io.netty.util.ResourceLeakDetector;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs a test class under Netty's paranoid leak detector, and fails it on any report. */
public final class NoLeaks implements BeforeAllCallback, AfterAllCallback {
  /** Netty logs here when SLF4J is silent, as it is in these tests. */
  private static final Logger LOG = Logger.getLogger(ResourceLeakDetector.class.getName());

  private static final List<String> REPORTS = new CopyOnWriteArrayList<>();

  public static void watch() {
    ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
    LOG.setFilter(report -> !REPORTS.add(report.getMessage()));
  }

  /** Returns the leaks so far. It plants one of its own and waits for it, so silence means none. */
  public static List<String> leaks() {
    String canary = UUID.randomUUID().toString();
    ByteBufAllocator.DEFAULT.directBuffer(1).touch(canary);
    Await.until(
        "the planted leak is reported",
        () -> {
          System.gc();
          ByteBufAllocator.DEFAULT.directBuffer(1).release();
          return REPORTS.removeIf(report -> report.contains(canary));
        });
    List<String> leaks = List.copyOf(REPORTS);
    REPORTS.clear();
    return leaks;
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    watch();
  }

  @Override
  public void afterAll(ExtensionContext context) {
    try {
      assertThat(leaks()).isEmpty();
    } finally {
      ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.SIMPLE);
    }
  }
}
