package org.absnormal.transport.client;

import io.rsocket.Payload;
import java.util.Map;

/** How far one subscriber has come in a stream, and so what to ask for after a break. */
interface Cursor<T> {
  String route();

  /** Returns the request for all that is still missing. */
  Map<String, Object> rest();

  /** Decodes the next frame, and moves past it. */
  T advance(Payload frame);

  boolean done();
}
