package org.absnormal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import reactor.blockhound.BlockHound;
import reactor.blockhound.BlockingOperationError;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

/** BlockHound fails any blocking call on the threads of {@link Schedulers#parallel}. */
class EventLoopTest {
  @BeforeAll
  static void installBlockHound() {
    BlockHound.install();
  }

  @Test
  void blockHound_blockingCall_isCaught() {
    Mono<Integer> sleeper =
        Mono.fromCallable(
            () -> {
              Thread.sleep(1);
              return 0;
            });
    StepVerifier.create(sleeper.subscribeOn(Schedulers.parallel()))
        .verifyError(BlockingOperationError.class);
  }

  @Test
  void generator_drivenFromAnEventLoop_neitherBlocksNorComputesThere() {
    Set<Boolean> onEventLoop = ConcurrentHashMap.newKeySet();
    Generator generator =
        Generator.builder()
            .onCloseCall(call -> onEventLoop.add(Schedulers.isInNonBlockingThread()))
            .build();
    Flux<Object> all =
        Flux.merge(
            onEventLoop(generator.bits().take(20_000)),
            onEventLoop(generator.digits(10).take(5000)),
            onEventLoop(generator.capital(5000).take(4)));
    StepVerifier.create(all).expectNextCount(25_004).verifyComplete();
    assertThat(onEventLoop).containsExactly(false);
  }

  @Test
  void capitalOperator_onAnEventLoop_doesNotWaitForHelpers() {
    Flux<Digits> input = Flux.just(Samples.random(2, 100_000, new Random(7)));
    StepVerifier.create(onEventLoop(input.transform(DigitOperators.capital(50_000, Set.of()))))
        .expectNextCount(2)
        .verifyComplete();
  }

  private static Flux<?> onEventLoop(Flux<?> stream) {
    return stream.subscribeOn(Schedulers.parallel()).publishOn(Schedulers.parallel(), 16);
  }
}
