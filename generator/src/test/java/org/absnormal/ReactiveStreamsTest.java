package org.absnormal;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.reactivestreams.Publisher;
import org.reactivestreams.tck.PublisherVerification;
import org.reactivestreams.tck.TestEnvironment;
import org.testng.annotations.Factory;
import reactor.core.publisher.Flux;

/** The Reactive Streams TCK, on each kind of stream of each number. */
public class ReactiveStreamsTest extends PublisherVerification<Object> {
  private static final List<BiFunction<Generator, Long, Flux<?>>> KINDS =
      List.of(
          (number, count) -> number.runs(2, 5, count, 1),
          (number, count) -> number.runs(10, 5, count, 1),
          (number, count) -> number.bits().take(count),
          (number, count) ->
              number
                  .runs(2, 0, Math.min(count, 1L << 40) * 4, 3)
                  .transform(DigitOperators.toBase(16))
                  .transform(DigitOperators.chunks(1)));

  private final Generator.Builder builder;
  private final BiFunction<Generator, Long, Flux<?>> stream;

  private ReactiveStreamsTest(NumberName number, BiFunction<Generator, Long, Flux<?>> stream) {
    super(new TestEnvironment(20_000, 50, 20), 500);
    this.builder = Generator.builder().number(number);
    this.stream = stream;
  }

  @Factory
  public static Object[] streams() {
    return Stream.of(NumberName.values())
        .flatMap(number -> KINDS.stream().map(kind -> new ReactiveStreamsTest(number, kind)))
        .toArray();
  }

  @Override
  public Publisher<Object> createPublisher(long elements) {
    return stream.apply(builder.build(), elements).cast(Object.class);
  }

  @Override
  public Publisher<Object> createFailedPublisher() {
    Generator closed = builder.build();
    closed.close();
    return stream.apply(closed, 1L).cast(Object.class);
  }
}
