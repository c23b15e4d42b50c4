package org.absnormal.stream;

import org.absnormal.Digits;
import org.absnormal.conversion.Conversion;
import org.absnormal.conversion.Run;
import org.reactivestreams.Subscriber;

/** Reads a base 2^k straight from the log, where each digit has k bits to itself. */
final class BitCursor extends Cursor<Digits> {
  private final int base;
  private final int width;
  private final int chunk;
  private final long last;
  private long position;
  private long left;

  BitCursor(
      Streams shared,
      Subscriber<? super Digits> subscriber,
      int base,
      long from,
      long count,
      int chunk) {
    super(shared, subscriber);
    this.base = base;
    this.width = Integer.numberOfTrailingZeros(base);
    this.chunk = chunk;
    this.last = shared.computation().limit() / width;
    this.position = from;
    this.left = count;
  }

  /** Known bits only need copying, which is not worth another thread. */
  @Override
  void dispatch() {
    if (base == 2) {
      loop();
    } else {
      super.dispatch();
    }
  }

  @Override
  boolean isFinished() {
    return left == 0;
  }

  @Override
  boolean isAtLimit() {
    return position >= last;
  }

  @Override
  boolean advance() {
    long reachable = Math.min(left, last - position);
    long count = Math.min(chunk, reachable);
    long needed = (position + count) * width;
    if (!shared.computation().demand(this, needed, (position + reachable) * width)) {
      return false;
    }
    Digits bits = shared.known().slice(position * width, needed);
    position += count;
    left -= count;
    emit(base == 2 ? bits : new Conversion(base).read(Run.of(bits)).output().takeCertain());
    return true;
  }
}
