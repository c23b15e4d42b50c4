package org.absnormal.transport.client;

import io.rsocket.Payload;
import java.util.Map;
import org.absnormal.Digits;
import org.absnormal.NormalNumber;
import org.absnormal.transport.wire.Frames;
import org.absnormal.transport.wire.Json;
import org.absnormal.transport.wire.Protocol;

/** A place in a stream of bits or digits. */
final class RunsCursor implements Cursor<Digits> {
  private final int base;
  private final long from;
  private final long count;
  private final int chunk;
  private long received;

  RunsCursor(int base, long from, long count, int chunk) {
    this.base = base;
    this.from = from;
    this.count = count;
    this.chunk = chunk;
  }

  static String route(int base) {
    return base == 2 ? Protocol.BITS : Protocol.DIGITS;
  }

  @Override
  public String route() {
    return route(base);
  }

  @Override
  public Map<String, Object> rest() {
    Map<String, Object> request = Json.object("from", from + received, "chunk", chunk);
    if (base != 2) {
      request.put("base", base);
    }
    if (count != NormalNumber.ENDLESS) {
      request.put("count", count - received);
    }
    return request;
  }

  @Override
  public Digits advance(Payload frame) {
    Digits run = base == 2 ? Frames.toBits(frame, chunk) : Frames.toDigits(frame, base);
    received += run.length();
    return run;
  }

  @Override
  public boolean done() {
    return received >= count;
  }
}
