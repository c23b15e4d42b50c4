package org.absnormal.transport.client;

import io.rsocket.Payload;
import io.rsocket.RSocketErrorException;
import io.rsocket.exceptions.ApplicationErrorException;
import io.rsocket.exceptions.RejectedException;
import io.rsocket.frame.ErrorFrameCodec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnknownHostException;
import java.nio.channels.ClosedChannelException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.absnormal.LimitException;
import org.absnormal.transport.wire.Faults;
import org.absnormal.transport.wire.Guard;
import org.absnormal.transport.wire.Json;
import org.absnormal.transport.wire.Protocol;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/**
 * One subscriber's stream, reopened at the cursor whenever it breaks. The digits never change, so
 * the offset is all there is to resume. Its signals follow one another, and so need no lock.
 */
final class Resumption<T> {
  private static final String TOO_LONG =
      "the prefix or the list of bases is too long for the server";

  private final Connector connector;
  private final Streams.Settings settings;
  private final Cursor<T> cursor;

  private long framesSinceOpen;
  private long openedAt;
  private int failures;
  private long failingSince;

  Resumption(Connector connector, Streams.Settings settings, Cursor<T> cursor) {
    this.connector = connector;
    this.settings = settings;
    this.cursor = cursor;
  }

  /** Unmet demand carries over from each attempt to the next. */
  Flux<T> items() {
    Flux<T> items =
        Flux.defer(this::open)
            .repeat(() -> framesSinceOpen == settings.framesPerRequest())
            .retryWhen(Retry.from(signals -> signals.concatMap(s -> waitOrFail(s.failure()))));
    // After a throw through it, retryWhen would hold back every later signal.
    return Guard.on(items, (next, thrown) -> next.onError(clientFailed(thrown)));
  }

  private Flux<T> open() {
    framesSinceOpen = 0;
    openedAt = System.nanoTime();
    if (cursor.done()) {
      return Flux.empty();
    }
    Map<String, Object> request = cursor.rest();
    settings.subject().addTo(request);
    byte[] json = Json.write(request);
    if (json.length > Protocol.MAX_REASSEMBLED_BYTES - 1024) {
      return Flux.error(new RSocketErrorException(ErrorFrameCodec.INVALID, TOO_LONG));
    }
    return connector.stream(cursor.route(), json)
        .take(settings.framesPerRequest())
        .map(this::decode);
  }

  private T decode(Payload frame) {
    framesSinceOpen++;
    failures = 0;
    try {
      return cursor.advance(frame);
    } catch (RuntimeException e) {
      throw new ApplicationErrorException("it sent a malformed frame", e);
    }
  }

  private Mono<Long> waitOrFail(Throwable error) {
    Optional<RuntimeException> fatal = fatal(error);
    if (fatal.isPresent()) {
      return Mono.error(fatal.get());
    }
    long now = System.nanoTime();
    boolean reached = connector.everReached();
    // A stream may rightly wait for minutes without a frame, and then lose its connection afresh.
    boolean hadBeenServed =
        !(error instanceof RejectedException) && now - openedAt > 2 * Connector.ANSWER.toNanos();
    if (failures == 0 || hadBeenServed) {
      failures = 0;
      failingSince = reached ? now : openedAt;
    }
    if (settings.backOff().givesUp(Duration.ofNanos(now - failingSince), reached)) {
      boolean refused = error instanceof RejectedException;
      return Mono.error(failure(reached || refused ? "gave up on" : "cannot connect to", error));
    }
    return Mono.delay(settings.backOff().delay(failures++)).or(connector.onClose().thenReturn(0L));
  }

  /** Returns the subscriber's exception, if trying again cannot help. */
  private Optional<RuntimeException> fatal(Throwable error) {
    if (connector.isClosed()) {
      return Optional.of(new IllegalStateException("the number has been closed"));
    }
    Optional<Throwable> fault = connector.faultSince(openedAt).or(() -> Faults.in(error));
    if (fault.isPresent()) {
      return fault.map(Resumption::clientFailed);
    }
    if (Faults.causes(error).anyMatch(CertificateException.class::isInstance)) {
      return Optional.of(failure("cannot trust the certificate of", error));
    }
    String message = String.valueOf(error.getMessage());
    return switch (error instanceof RSocketErrorException coded ? coded.errorCode() : 0) {
      case Protocol.LIMIT -> Optional.of(new LimitException(message));
      case ErrorFrameCodec.INVALID ->
          Optional.of(new IllegalArgumentException(refusal(message), error));
      case ErrorFrameCodec.CANCELED ->
          Optional.of(
              message.startsWith("Failed to reassemble")
                  ? new IllegalArgumentException(TOO_LONG, error)
                  : serverFailed(error));
      case ErrorFrameCodec.APPLICATION_ERROR -> Optional.of(serverFailed(error));
      case ErrorFrameCodec.CONNECTION_ERROR ->
          message.equals(Protocol.INTERNAL_ERROR)
              ? Optional.of(serverFailed(error))
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  /** Some of Reactor's operators would rethrow a bare Error in place of passing it on. */
  static RuntimeException clientFailed(Throwable fault) {
    return new IllegalStateException("the client failed: " + fault, fault);
  }

  private static IllegalStateException serverFailed(Throwable error) {
    return new IllegalStateException("the server failed: " + error.getMessage(), error);
  }

  private String refusal(String message) {
    return message.startsWith("unknown field 'number'")
        ? "the server is too old to offer the number " + settings.subject().name()
        : message;
  }

  private UncheckedIOException failure(String what, Throwable error) {
    String message = what + " " + connector.address() + ": " + reason(error);
    if (!connector.everReached()) {
      message += connector.address().portAdvice();
    }
    return new UncheckedIOException(message, new IOException(message, error));
  }

  private static String reason(Throwable error) {
    Throwable root = Faults.causes(error).reduce(error, (outer, inner) -> inner);
    if (root instanceof UnknownHostException) {
      return "unknown host";
    }
    if (root instanceof ClosedChannelException) {
      return "it closed the connection";
    }
    String message = Objects.requireNonNullElse(root.getMessage(), root.toString());
    // Netty appends a dump of all the bytes.
    return message.startsWith("not an SSL/TLS record") ? "it does not speak TLS" : message;
  }
}
