package org.absnormal.transport.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.rsocket.Payload;
import io.rsocket.metadata.CompositeMetadata;
import io.rsocket.metadata.RoutingMetadata;
import io.rsocket.metadata.TaggingMetadataCodec;
import io.rsocket.metadata.WellKnownMimeType;
import io.rsocket.util.DefaultPayload;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Routes in RSocket's standard routing metadata. */
public final class Routing {
  public static final String PLAIN = WellKnownMimeType.MESSAGE_RSOCKET_ROUTING.getString();
  public static final String COMPOSITE =
      WellKnownMimeType.MESSAGE_RSOCKET_COMPOSITE_METADATA.getString();

  private Routing() {}

  /** Returns a request for a connection whose metadata is {@link #PLAIN}. */
  public static Payload request(String route, byte[] data) {
    ByteBuf tags =
        TaggingMetadataCodec.createTaggingContent(UnpooledByteBufAllocator.DEFAULT, List.of(route));
    try {
      return DefaultPayload.create(data, ByteBufUtil.getBytes(tags));
    } finally {
      tags.release();
    }
  }

  /**
   * Returns a request's route.
   *
   * @param metadataType as the connection's SETUP declared it
   * @throws IllegalArgumentException if there is none
   */
  public static String route(Payload request, String metadataType) {
    String expected = "send the route as " + PLAIN + ", alone or in composite metadata";
    ByteBuf metadata = request.sliceMetadata();
    Optional<String> route;
    try {
      route = metadataType.equals(COMPOSITE) ? inComposite(metadata) : firstTag(metadata);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw new IllegalArgumentException("malformed metadata: " + expected, e);
    }
    return route.orElseThrow(() -> new IllegalArgumentException("no route: " + expected));
  }

  private static Optional<String> inComposite(ByteBuf metadata) {
    for (CompositeMetadata.Entry entry : new CompositeMetadata(metadata, false)) {
      if (PLAIN.equals(entry.getMimeType())) {
        return firstTag(entry.getContent());
      }
    }
    return Optional.empty();
  }

  private static Optional<String> firstTag(ByteBuf routing) {
    Iterator<String> tags = new RoutingMetadata(routing).iterator();
    return tags.hasNext() ? Optional.ofNullable(tags.next()) : Optional.empty();
  }
}
