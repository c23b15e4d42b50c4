package org.absnormal.transport.server;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.absnormal.Generator;
import org.absnormal.NumberName;

/** What /metrics shows. Every series exists from the start, and no client can add one. */
final class Metrics implements AutoCloseable {
  static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Map<Refusal, Counter> refusals = new EnumMap<>(Refusal.class);
  private final Map<NumberName, Counter> served = new EnumMap<>(NumberName.class);
  private final Counter failures = counter("failures", "Requests that the server failed");

  Metrics(Numbers numbers, Door door) {
    for (Refusal cause : Refusal.values()) {
      refusals.put(cause, counter("refusals", "Requests refused", "cause", cause.toString()));
    }
    for (NumberName name : numbers.names()) {
      Generator number = numbers.shared(name);
      String[] tag = {"number", name.toString()};
      served.put(name, counter("digits.served", "Digits served, in any base", tag));
      gauge("bits.computed", "Bits known, the stored ones too", number::bitsComputed, tag);
      gauge(
          "memory.conversion.bytes", "Heap for converted digits", number::conversionHeapInUse, tag);
      gauge(
          "store.failing",
          "1 while the store cannot be written",
          () -> number.storeFailure().isPresent() ? 1 : 0,
          tag);
    }
    Runtime jvm = Runtime.getRuntime();
    gauge("streams.open", "Open streams and HTTP digit replies", door::openStreams);
    gauge("connections.open", "Connections on both ports", door::connections);
    gauge("memory.used.bytes", "Heap in use", () -> jvm.totalMemory() - jvm.freeMemory());
    gauge("memory.max.bytes", "The most heap that the JVM may use", jvm::maxMemory);
    gauge("memory.clients.bytes", "Heap that connections have reserved", door::bytesTaken);
  }

  void refused(Refusal cause) {
    Objects.requireNonNull(refusals.get(cause)).increment();
  }

  void failed() {
    failures.increment();
  }

  LongConsumer served(NumberName name) {
    Counter counter = Objects.requireNonNull(served.get(name));
    return digits -> counter.increment((double) digits);
  }

  String scrape() {
    return registry.scrape(TYPE);
  }

  @Override
  public void close() {
    registry.close();
  }

  private Counter counter(String name, String help, String... tags) {
    return Counter.builder("absnormal." + name).description(help).tags(tags).register(registry);
  }

  private void gauge(String name, String help, Supplier<Number> value, String... tags) {
    Gauge.builder("absnormal." + name, value).description(help).tags(tags).register(registry);
  }
}
