package org.absnormal.transport.server;

import io.rsocket.exceptions.ConnectionErrorException;
import io.rsocket.frame.FrameType;
import java.time.Duration;
import java.util.function.Consumer;
import org.absnormal.transport.wire.Link;
import org.absnormal.transport.wire.Outbox;
import reactor.netty.Connection;

/** The server's end of a connection, in which every waiting frame is paid for. */
final class MeteredLink extends Link {
  /** Closing with input unread resets the socket, and the peer might never see the last error. */
  private static final Duration LINGER = Duration.ofSeconds(1);

  private final Outbox outbox;
  private final Budget.Account backlog;
  private final Consumer<String> onRefusal;

  MeteredLink(
      Connection connection, Outbox outbox, Budget.Account backlog, Consumer<String> onRefusal) {
    super(connection, outbox, LINGER);
    this.outbox = outbox;
    this.backlog = backlog;
    this.onRefusal = onRefusal;
  }

  @Override
  protected void send(FrameType type, byte[] frame) {
    if (type == FrameType.NEXT || type == FrameType.COMPLETE) {
      outbox.send(frame); // Its stream has paid.
      return;
    }
    long cost = 2 * Outbox.cost(frame.length);
    if (backlog.take(cost)) {
      outbox.send(frame);
      outbox.afterWritten(() -> backlog.giveBack(cost));
    } else {
      String cause = "too many replies are waiting to be read";
      onRefusal.accept(cause);
      sendErrorAndClose(new ConnectionErrorException(cause));
    }
  }
}
