package org.absnormal.transport.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.Map;

/**
 * How an object is written. The data tell, and SETUP does not: Spring Boot declares CBOR there, and
 * still sends a String as text.
 */
public enum Encoding {
  JSON,
  CBOR;

  /** CBOR begins a map or an array with 0x80 to 0xbf, as no UTF-8 begins, or with its own tag. */
  public static Encoding of(ByteBuf data) {
    int first = data.isReadable() ? data.getUnsignedByte(data.readerIndex()) : 0;
    return (first >= 0x80 && first <= 0xbf) || first == 0xd9 ? CBOR : JSON;
  }

  /**
   * Reads one object.
   *
   * @throws IllegalArgumentException if the data are anything else
   */
  public Map<String, Object> read(ByteBuf data) {
    return this == CBOR ? Cbor.read(ByteBufUtil.getBytes(data)) : Json.read(data.toString(UTF_8));
  }

  public byte[] write(Map<String, Object> object) {
    return this == CBOR ? Cbor.write(object) : Json.write(object);
  }
}
