package org.absnormal.transport.server;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.OptionalLong;
import org.absnormal.Digits;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.netty.FutureMono;

/**
 * Writes digits and a newline, as the command's plain format does: one run at a time, each when the
 * socket has taken the last. A page of one run is sent whole, so that its length is known and a
 * failure has its status.
 *
 * <p>Each step runs on the event loop and catches its own failure. Reactor Netty's operators would
 * let an Error escape into a listener, and the reply would never end.
 */
final class DigitsBody extends BaseSubscriber<Digits> {
  private final RunsQuery query;
  private final Exchange exchange;
  private final MonoSink<Void> done;
  private String page = "";
  private boolean failed;

  private DigitsBody(RunsQuery query, Exchange exchange, MonoSink<Void> done) {
    this.query = query;
    this.exchange = exchange;
    this.done = done;
  }

  static Mono<Void> write(Flux<Digits> runs, RunsQuery query, Exchange exchange) {
    return Mono.create(
        done -> {
          DigitsBody body = new DigitsBody(query, exchange, done);
          done.onDispose(body);
          runs.subscribe(body);
        });
  }

  /** Above base 36 the digits differ in width. */
  static OptionalLong length(RunsQuery query) {
    return query.base() <= Character.MAX_RADIX
        ? OptionalLong.of(query.count() + 1)
        : OptionalLong.empty();
  }

  @Override
  protected void hookOnSubscribe(Subscription subscription) {
    request(1);
  }

  @Override
  protected void hookOnNext(Digits run) {
    step(
        () -> {
          if (isOnePage()) {
            page = run.toString();
          } else {
            boolean apart =
                query.base() > Character.MAX_RADIX && exchange.response().hasSentHeaders();
            then(send((apart ? " " : "") + run), () -> request(1));
          }
        });
  }

  @Override
  protected void hookOnComplete() {
    step(
        () ->
            then(
                isOnePage() ? exchange.line(HttpResponseStatus.OK, page) : send("\n"),
                done::success));
  }

  @Override
  protected void hookOnError(Throwable error) {
    step(() -> fail(error));
  }

  private boolean isOnePage() {
    return query.count() <= query.chunk();
  }

  private Mono<Void> send(String text) {
    if (!exchange.response().hasSentHeaders()) {
      exchange.describeBody(Exchange.TEXT, length(query));
      then(exchange.response().sendHeaders().then(), () -> {});
    }
    return FutureMono.from(
        exchange.channel().writeAndFlush(Unpooled.wrappedBuffer(text.getBytes(US_ASCII))));
  }

  private void then(Mono<Void> write, Runnable next) {
    write.subscribe(null, this::fail, () -> step(next));
  }

  private void step(Runnable step) {
    exchange
        .channel()
        .eventLoop()
        .execute(
            () -> {
              try {
                if (!failed) {
                  step.run();
                }
              } catch (RuntimeException | Error error) {
                fail(error);
              }
            });
  }

  private void fail(Throwable error) {
    if (!failed) {
      failed = true;
      done.error(error);
    }
  }
}
