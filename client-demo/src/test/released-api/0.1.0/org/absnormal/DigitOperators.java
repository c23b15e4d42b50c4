package org.absnormal;

public final class DigitOperators {
  private DigitOperators() {}
  public static java.util.function.Function<reactor.core.publisher.Flux<Digits>, reactor.core.publisher.Flux<Snapshot>> capital(long a, java.util.Set<Integer> b) { throw null; }
  public static java.util.function.Function<reactor.core.publisher.Flux<Digits>, reactor.core.publisher.Flux<Digits>> chunks(int a) { throw null; }
  public static java.util.function.Function<reactor.core.publisher.Flux<Digits>, reactor.core.publisher.Flux<Standing>> martingale() { throw null; }
  public static java.util.function.Function<reactor.core.publisher.Flux<Digits>, reactor.core.publisher.Flux<Digits>> toBase(int a) { throw null; }
}
