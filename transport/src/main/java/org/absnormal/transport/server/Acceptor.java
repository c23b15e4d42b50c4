package org.absnormal.transport.server;

import io.netty.channel.Channel;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.websocketx.WebSocket08FrameDecoder;
import io.netty.handler.codec.http.websocketx.WebSocket13FrameDecoder;
import io.netty.handler.codec.http.websocketx.WebSocketDecoderConfig;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.rsocket.RSocket;
import io.rsocket.SocketAcceptor;
import io.rsocket.core.RSocketServer;
import io.rsocket.exceptions.RejectedSetupException;
import java.time.Duration;
import java.util.function.Consumer;
import org.absnormal.transport.wire.Link;
import org.absnormal.transport.wire.Outbox;
import org.absnormal.transport.wire.Protocol;
import reactor.core.publisher.Mono;
import reactor.netty.Connection;

/** Speaks RSocket on a new TCP or WebSocket connection. */
record Acceptor(Service service) {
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
    Channel channel = connection.channel();
    String who = Door.address(channel);
    Duration patience = service.limits().patience();
    Outbox outbox = new Outbox(channel, webSocket, patience);
    Budget.Account backlog = Door.backlog(channel);
    Consumer<String> onRefusal = cause -> service.monitor().refused(who, Refusal.FRAME, cause);
    Link link =
        new MeteredLink(connection, outbox, backlog, onRefusal)
            .start(fault -> service.monitor().failed(who, fault));
    connection.addHandlerLast(new Inbox(link, backlog, onRefusal));
    RSocketServer.create(Door.peer(channel).map(p -> responder(p, outbox)).orElse(refusal(who)))
        .maxTimeToFirstFrame(patience)
        .maxInboundPayloadSize(Protocol.MAX_REASSEMBLED_BYTES)
        .asConnectionAcceptor(MAX_FRAME_BYTES)
        .apply(link)
        .subscribe(null, error -> link.dispose());
  }

  private SocketAcceptor responder(Peer peer, Outbox outbox) {
    return (setup, requester) ->
        Mono.<RSocket>just(new Responder(setup.metadataMimeType(), service, peer, outbox));
  }

  private SocketAcceptor refusal(String who) {
    return (setup, requester) -> {
      String cause = service.door().refusal();
      service.monitor().refused(who, Refusal.CONNECTIONS, cause);
      return Mono.error(new RejectedSetupException(cause));
    };
  }
}
