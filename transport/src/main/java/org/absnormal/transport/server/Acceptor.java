package org.absnormal.transport.server;

import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.websocketx.WebSocket08FrameDecoder;
import io.netty.handler.codec.http.websocketx.WebSocket13FrameDecoder;
import io.netty.handler.codec.http.websocketx.WebSocketDecoderConfig;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.rsocket.RSocket;
import io.rsocket.SocketAcceptor;
import io.rsocket.core.RSocketServer;
import io.rsocket.exceptions.RejectedSetupException;
import java.util.Optional;
import org.absnormal.transport.wire.Link;
import org.absnormal.transport.wire.Outbox;
import org.absnormal.transport.wire.Protocol;
import reactor.core.publisher.Mono;
import reactor.netty.Connection;

/** Speaks RSocket on a new TCP or WebSocket connection. */
record Acceptor(Limits limits, Numbers numbers, Door door) {
  /** The longest frame that is sent. The decoders set a tighter bound on each frame received. */
  private static final int MAX_FRAME_BYTES = 40 << 10;

  void tcp(Connection connection) {
    connection.addHandlerLast(Link.tcpDecoder(Protocol.MAX_REQUEST_BYTES));
    accept(connection, false);
  }

  void webSocket(Connection connection) {
    // The stock decoder hangs up on an oversized frame before RSocket can say why.
    WebSocketDecoderConfig config =
        WebSocketDecoderConfig.newBuilder()
            .maxFramePayloadLength(Protocol.MAX_REQUEST_BYTES)
            .closeOnProtocolViolation(false)
            .build();
    ChannelPipeline pipeline = connection.channel().pipeline();
    if (pipeline.get(WebSocket08FrameDecoder.class) != null) {
      pipeline.replace(
          WebSocket08FrameDecoder.class, "frames", new WebSocket13FrameDecoder(config));
    }
    connection.addHandlerLast(new WebSocketFrameAggregator(Protocol.MAX_REQUEST_BYTES));
    accept(connection, true);
  }

  private void accept(Connection connection, boolean webSocket) {
    Optional<Peer> peer = Door.peer(connection.channel());
    Outbox outbox = new Outbox(connection.channel(), webSocket, limits.patience());
    Budget.Account backlog = peer.map(Peer::backlog).orElseGet(() -> new Budget(0).account());
    Link link = new MeteredLink(connection, outbox, backlog).start();
    connection.addHandlerLast(new Inbox(link, backlog));
    RSocketServer.create(peer.map(p -> responder(p, outbox)).orElseGet(this::refusal))
        .maxTimeToFirstFrame(limits.patience())
        .maxInboundPayloadSize(Protocol.MAX_REASSEMBLED_BYTES)
        .asConnectionAcceptor(MAX_FRAME_BYTES)
        .apply(link)
        .subscribe(null, error -> link.dispose());
  }

  private SocketAcceptor responder(Peer peer, Outbox outbox) {
    return (setup, requester) ->
        Mono.<RSocket>just(new Responder(setup.metadataMimeType(), limits, numbers, peer, outbox));
  }

  private SocketAcceptor refusal() {
    return (setup, requester) -> Mono.error(new RejectedSetupException(door.refusal()));
  }
}
