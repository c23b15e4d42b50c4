package org.absnormal.stream;

import java.util.Locale;
import org.absnormal.Digits;
import org.absnormal.LimitException;
import org.absnormal.arithmetic.Logarithms;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscriber;

/**
 * Reads the shared digits of a base that is no power of 2. For each run it asks first for the bits,
 * and then for their conversion. Between runs it holds no digits, so they can always be dropped.
 */
final class DigitCursor extends Cursor<Digits> {
  /** Bits beyond a digit's own, after which it is uncertain only once in 2^32 times. */
  private static final int GUARD = 32;

  private final int base;
  private final double digitBits;
  private final int chunk;
  private final long limit;
  private long position;
  private long left;

  /** No more digits than these are certain at the limit. */
  private long last;

  /** So many bits were found to leave the next run uncertain. */
  private long tooFew;

  /** Handed over with the wake-up, since the base may be dropped before this cursor runs. */
  private volatile @Nullable DigitLog converted;

  DigitCursor(
      Streams shared,
      Subscriber<? super Digits> subscriber,
      int base,
      long from,
      long count,
      int chunk) {
    super(shared, subscriber);
    this.base = base;
    this.digitBits = Logarithms.log2(base);
    this.chunk = chunk;
    this.limit = Math.min(shared.computation().limit(), shared.expansions().reach());
    this.last = (long) Math.ceil(limit / digitBits);
    this.position = from;
    this.left = count;
  }

  int base() {
    return base;
  }

  void wake(DigitLog digits) {
    converted = digits;
    wake();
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
  LimitException limitReached() {
    if (limit == shared.computation().limit()) {
      return super.limitReached();
    }
    return new LimitException(
        String.format(Locale.ROOT, "the heap has room to convert only %,d bits", limit));
  }

  @Override
  boolean advance() {
    long end = position + Math.min(chunk, left);
    DigitLog digits = digitsUpTo(end);
    if (digits == null) {
      return false;
    }
    long bits = digits.bitsRead();
    long certain = digits.length();
    if (bits >= limit) {
      last = certain;
      end = Math.min(end, certain);
    }
    if (certain < end) {
      tooFew = bits;
    } else if (position < end) {
      Digits run = digits.slice(position, end);
      left -= run.length();
      position = end;
      emit(run);
    }
    return true;
  }

  @Override
  void detach() {
    shared.expansions().withdraw(this);
    super.detach();
  }

  @Override
  void release() {
    converted = null;
  }

  private @Nullable DigitLog digitsUpTo(long end) {
    DigitLog digits = converted;
    if (digits != null) {
      converted = null;
      return digits;
    }
    long bits = Math.min(Math.max((long) Math.ceil(end * digitBits), tooFew) + GUARD, limit);
    return shared.computation().demand(this, bits, limit)
        ? shared.expansions().demand(this, bits)
        : null;
  }
}
