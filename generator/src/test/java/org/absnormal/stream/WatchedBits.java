package org.absnormal.stream;

import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.absnormal.Digits;
import org.absnormal.NumberName;
import org.absnormal.gambler.Gambler;

/** Known bits that count how many are read, and let a test step in at each reading. */
final class WatchedBits extends KnownBits {
  final AtomicLong bitsRead = new AtomicLong();
  volatile Runnable onRead = () -> {};

  WatchedBits(Digits bits) {
    super(bits, null, failure -> {});
  }

  /** Returns streams that compute no further bits. */
  Streams streams(boolean keepWarm, long conversionHeap) {
    Gambler gambler = Gambler.of(NumberName.LZ);
    OptionalLong heap = OptionalLong.of(conversionHeap);
    return new Streams(this, new Streams.Settings(gambler, 0, keepWarm, heap, call -> {}));
  }

  @Override
  Digits slice(long from, long to) {
    bitsRead.addAndGet(to - from);
    onRead.run();
    return super.slice(from, to);
  }
}
