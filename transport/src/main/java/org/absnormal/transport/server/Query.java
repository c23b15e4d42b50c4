package org.absnormal.transport.server;

import io.rsocket.Payload;
import org.absnormal.Digits;
import org.absnormal.NormalNumber;
import reactor.core.publisher.Flux;

/** A valid request for a stream, and what it costs. */
interface Query {
  /** Returns the number's prefix, which is empty for the shared number. */
  Digits prefix();

  /** Returns the most bytes of data in one frame. */
  int frameBytes();

  /** Returns about how many bits the first so many frames depend on. */
  long reach(long frames);

  /** Returns the heap that the stream's own computing takes when it has reached so many bits. */
  long workBytes(long bits);

  Flux<Payload> frames(NormalNumber number);
}
