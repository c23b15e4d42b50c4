package org.absnormal.transport.server;

import io.rsocket.Payload;
import java.util.function.LongConsumer;
import org.absnormal.NormalNumber;
import org.absnormal.transport.wire.Subject;
import reactor.core.publisher.Flux;

/** A valid request for a stream, and what it costs. */
interface Query {
  Subject subject();

  /** Returns the most bytes of data in one frame. */
  int frameBytes();

  /** Returns about how many bits the first so many frames depend on. */
  long reach(long frames);

  /** Returns the heap that the stream's own computing takes when it has reached so many bits. */
  long workBytes(long bits);

  /** Returns whether it reads a base that is no power of 2. */
  boolean converts();

  /** Returns the frames, and tells how many digits each holds. */
  Flux<Payload> frames(NormalNumber number, LongConsumer served);
}
