package org.absnormal.transport.client;

import io.rsocket.Payload;
import java.util.List;
import java.util.Map;
import org.absnormal.Snapshot;
import org.absnormal.transport.wire.Frames;
import org.absnormal.transport.wire.Json;
import org.absnormal.transport.wire.Protocol;

/** A place in a stream of standings. */
final class CapitalCursor implements Cursor<Snapshot> {
  private final long bits;
  private final long every;
  private final List<Integer> bases;
  private long position = -1;

  CapitalCursor(long bits, long every, List<Integer> bases) {
    this.bits = bits;
    this.every = every;
    this.bases = bases;
  }

  @Override
  public String route() {
    return Protocol.CAPITAL;
  }

  @Override
  public Map<String, Object> rest() {
    return Json.object("bits", bits, "every", every, "bases", bases, "from", Math.max(0, position));
  }

  @Override
  public Snapshot advance(Payload frame) {
    Snapshot snapshot = Frames.toSnapshot(frame);
    position = snapshot.position();
    return snapshot;
  }

  @Override
  public boolean done() {
    return position >= bits;
  }
}
