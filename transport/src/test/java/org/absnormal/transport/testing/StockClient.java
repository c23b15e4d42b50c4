package org.absnormal.transport.testing;

import static org.absnormal.transport.testing.Await.TIMEOUT;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.Unpooled;
import io.rsocket.Payload;
import io.rsocket.RSocket;
import io.rsocket.core.RSocketConnector;
import io.rsocket.metadata.CompositeMetadataCodec;
import io.rsocket.metadata.TaggingMetadataCodec;
import io.rsocket.metadata.WellKnownMimeType;
import io.rsocket.transport.netty.client.TcpClientTransport;
import io.rsocket.transport.netty.client.WebsocketClientTransport;
import io.rsocket.util.DefaultPayload;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.absnormal.transport.wire.Json;
import reactor.core.publisher.Flux;

/** Plain rsocket-java with composite metadata. In requests, ' stands for ". */
public record StockClient(RSocket socket) implements AutoCloseable {
  public static StockClient connect(URI uri) {
    return connect(uri, RSocketConnector.create());
  }

  public static StockClient connect(URI uri, RSocketConnector connector) {
    return new StockClient(
        connector
            .metadataMimeType(WellKnownMimeType.MESSAGE_RSOCKET_COMPOSITE_METADATA.getString())
            .connect(
                uri.getScheme().equals("ws")
                    ? WebsocketClientTransport.create(uri)
                    : TcpClientTransport.create(uri.getHost(), uri.getPort()))
            .block(TIMEOUT));
  }

  public static Payload request(String route, String json) {
    CompositeByteBuf metadata = Unpooled.compositeBuffer();
    CompositeMetadataCodec.encodeAndAddMetadata(
        metadata,
        metadata.alloc(),
        WellKnownMimeType.MESSAGE_RSOCKET_ROUTING,
        TaggingMetadataCodec.createTaggingContent(metadata.alloc(), List.of(route)));
    byte[] routing = ByteBufUtil.getBytes(metadata);
    metadata.release();
    return DefaultPayload.create(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8), routing);
  }

  public Flux<Payload> stream(String route, String json) {
    return Flux.defer(() -> socket.requestStream(request(route, json)));
  }

  public List<String> texts(String route, String json) {
    return stream(route, json).map(Payload::getDataUtf8).collectList().block(TIMEOUT);
  }

  public Map<String, Object> info(String json) {
    return Json.read(socket.requestResponse(request("info", json)).block(TIMEOUT).getDataUtf8());
  }

  public long bitsComputed() {
    return ((Number) info("").get("bitsComputed")).longValue();
  }

  public long limit(String name) {
    return ((Number) ((Map<?, ?>) info("").get("limits")).get(name)).longValue();
  }

  @Override
  public void close() {
    socket.dispose();
  }
}
