package org.absnormal.transport.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.Unpooled;
import io.rsocket.Payload;
import io.rsocket.metadata.CompositeMetadata;
import io.rsocket.metadata.CompositeMetadataCodec;
import io.rsocket.metadata.WellKnownMimeType;
import io.rsocket.util.DefaultPayload;
import java.util.List;
import java.util.Map;
import org.absnormal.Digits;
import org.absnormal.Snapshot;
import org.absnormal.Standing;

/** The frames of the three streams, in both directions. None of them needs releasing. */
public final class Frames {
  private Frames() {}

  /** Padding hides the length of a run that is shorter than the chunk, so metadata gives it. */
  public static Payload ofBits(Digits run, int chunk) {
    if (run.length() == chunk) {
      return DefaultPayload.create(run.toBytes());
    }
    CompositeByteBuf metadata = Unpooled.compositeBuffer();
    try {
      CompositeMetadataCodec.encodeAndAddMetadata(
          metadata,
          metadata.alloc(),
          WellKnownMimeType.TEXT_PLAIN,
          Unpooled.wrappedBuffer(Integer.toString(run.length()).getBytes(US_ASCII)));
      return DefaultPayload.create(run.toBytes(), ByteBufUtil.getBytes(metadata));
    } finally {
      metadata.release();
    }
  }

  public static Digits toBits(Payload frame, int chunk) {
    int length = chunk;
    for (CompositeMetadata.Entry entry : new CompositeMetadata(frame.sliceMetadata(), false)) {
      if (WellKnownMimeType.TEXT_PLAIN.getString().equals(entry.getMimeType())) {
        length = Integer.parseInt(entry.getContent().toString(US_ASCII));
      }
    }
    ByteBuf data = frame.sliceData();
    byte[] uncopied = ByteBufUtil.getBytes(data, data.readerIndex(), data.readableBytes(), false);
    return Digits.fromBytes(2, uncopied, length);
  }

  public static Payload ofDigits(Digits run) {
    return DefaultPayload.create(run.toString().getBytes(US_ASCII));
  }

  public static Digits toDigits(Payload frame, int base) {
    return Digits.parse(base, frame.getDataUtf8());
  }

  public static Payload ofSnapshot(Snapshot snapshot, Encoding encoding) {
    List<?> standings = snapshot.standings().stream().map(Frames::ofStanding).toList();
    return DefaultPayload.create(
        encoding.write(Json.object("bits", snapshot.position(), "standings", standings)));
  }

  public static Snapshot toSnapshot(Payload frame) {
    Map<String, Object> snapshot = Json.read(frame.getDataUtf8());
    List<?> standings = (List<?>) requireNonNull(snapshot.get("standings"), "standings");
    return new Snapshot(
        number(snapshot, "bits").longValue(),
        standings.stream().map(standing -> toStanding((Map<?, ?>) standing)).toList());
  }

  private static Map<String, Object> ofStanding(Standing standing) {
    Map<String, Object> object = Json.object("base", standing.base());
    object.put("digits", standing.digits());
    object.put("phrases", standing.phrases());
    object.put("log2Capital", standing.log2Capital());
    object.put("log2Stake", standing.log2Stake());
    object.put("entered", standing.entered());
    return object;
  }

  private static Standing toStanding(Map<?, ?> object) {
    return new Standing(
        number(object, "base").intValue(),
        number(object, "digits").longValue(),
        number(object, "phrases").longValue(),
        number(object, "log2Capital").doubleValue(),
        number(object, "log2Stake").doubleValue());
  }

  private static Number number(Map<?, ?> object, String name) {
    return (Number) requireNonNull(object.get(name), name);
  }
}
