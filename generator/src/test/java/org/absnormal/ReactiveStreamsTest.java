package org.absnormal;

import java.util.function.BiFunction;
import org.reactivestreams.Publisher;
import org.reactivestreams.tck.PublisherVerification;
import org.reactivestreams.tck.TestEnvironment;
import org.testng.annotations.Factory;
import reactor.core.publisher.Flux;

/** The Reactive Streams TCK, on each kind of stream. */
public class ReactiveStreamsTest extends PublisherVerification<Object> {
  private final BiFunction<Generator, Long, Flux<?>> stream;

  private ReactiveStreamsTest(BiFunction<Generator, Long, Flux<?>> stream) {
    super(new TestEnvironment(20_000, 50, 20), 500);
    this.stream = stream;
  }

  @Factory
  public static Object[] streams() {
    return new Object[] {
      new ReactiveStreamsTest((number, count) -> number.runs(2, 5, count, 1)),
      new ReactiveStreamsTest((number, count) -> number.runs(10, 5, count, 1)),
      new ReactiveStreamsTest((number, count) -> number.bits().take(count)),
    };
  }

  @Override
  public Publisher<Object> createPublisher(long elements) {
    return stream.apply(Generator.create(), elements).cast(Object.class);
  }

  @Override
  public Publisher<Object> createFailedPublisher() {
    Generator closed = Generator.create();
    closed.close();
    return stream.apply(closed, 1L).cast(Object.class);
  }
}
