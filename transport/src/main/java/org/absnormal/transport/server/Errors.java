package org.absnormal.transport.server;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.rsocket.RSocketErrorException;
import io.rsocket.exceptions.ApplicationErrorException;
import io.rsocket.exceptions.CustomRSocketException;
import io.rsocket.exceptions.InvalidException;
import io.rsocket.frame.ErrorFrameCodec;
import java.util.Objects;
import org.absnormal.LimitException;
import org.absnormal.transport.wire.Protocol;

/** The code under which each failure reaches the peer. */
final class Errors {
  private Errors() {}

  static RSocketErrorException toRSocket(Throwable error) {
    String message = Objects.requireNonNullElse(error.getMessage(), error.toString());
    if (error instanceof RSocketErrorException coded) {
      return coded;
    }
    if (error instanceof LimitException) {
      return new CustomRSocketException(Protocol.LIMIT, message);
    }
    if (error instanceof IllegalArgumentException) {
      return new InvalidException(message);
    }
    return new ApplicationErrorException(message);
  }

  static HttpResponseStatus status(RSocketErrorException error) {
    return switch (error.errorCode()) {
      case ErrorFrameCodec.INVALID, Protocol.LIMIT -> HttpResponseStatus.BAD_REQUEST;
      case ErrorFrameCodec.REJECTED -> HttpResponseStatus.SERVICE_UNAVAILABLE;
      default -> HttpResponseStatus.INTERNAL_SERVER_ERROR;
    };
  }
}
