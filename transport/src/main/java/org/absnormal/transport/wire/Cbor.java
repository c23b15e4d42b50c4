package org.absnormal.transport.wire;

import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import com.fasterxml.jackson.jr.ob.JSON;
import java.util.Map;

/** The objects of {@link Json} in CBOR. A class of its own, so that a client never loads it. */
final class Cbor {
  private static final JSON CODEC = Json.strict(JSON.builder(new CBORFactory()));

  private Cbor() {}

  static byte[] write(Map<String, Object> object) {
    return Json.write(CODEC, object);
  }

  static Map<String, Object> read(byte[] data) {
    return Json.read(CODEC, "CBOR", factory -> factory.createParser(data));
  }
}
