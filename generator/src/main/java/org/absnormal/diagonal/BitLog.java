package org.absnormal.diagonal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.absnormal.Digits;
import org.absnormal.conversion.Run;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;

/** The bits so far, packed. One thread appends, and any thread may read what is there. */
public final class BitLog {
  private final AtomicLong length = new AtomicLong();

  /** From the top bit of the first word, with a spare word at the end. */
  private volatile long[] words;

  private final Flux<Run> runs =
      new Flux<>() {
        @Override
        public void subscribe(CoreSubscriber<? super Run> subscriber) {
          subscriber.onSubscribe(new Backlog(BitLog.this, subscriber));
        }
      };

  public BitLog(Digits bits) {
    long[] packed = new long[bits.length() / 64 + 2];
    ByteBuffer.wrap(Arrays.copyOf(bits.toBytes(), 8 * packed.length)).asLongBuffer().get(packed);
    words = packed;
    length.set(bits.length());
  }

  /**
   * The shared bit Flux. Each subscriber has a cursor of its own, and each request is answered at
   * once with the bits that it has not seen, perhaps none. A long backlog comes in a few runs that
   * end at round positions, where conversion is cheapest.
   */
  public Flux<Run> runs() {
    return runs;
  }

  public long length() {
    return length.get();
  }

  public void append(int bit) {
    long position = length.getPlain();
    int index = (int) (position >>> 6);
    if (index + 2 > words.length) {
      words = Arrays.copyOf(words, index + index / 2 + 2);
    }
    words[index] |= (long) bit << ~position;
    length.setRelease(position + 1);
  }

  public Digits slice(long from, long to) {
    ByteBuffer bytes = ByteBuffer.allocate((int) ((to - from + 63) / 64) * 8);
    if (from % 64 == 0) {
      bytes.asLongBuffer().put(words, (int) (from / 64), bytes.capacity() / 8);
    } else {
      long[] packed = words;
      for (int i = 0; i < bytes.capacity(); i += 8) {
        bytes.putLong(i, wordAt(packed, from + 8L * i));
      }
    }
    return Digits.fromBytes(2, bytes.array(), Math.toIntExact(to - from));
  }

  /** Returns the 64 bits from a position on. */
  long wordAt(long position) {
    return wordAt(words, position);
  }

  private static long wordAt(long[] packed, long position) {
    int index = (int) (position >>> 6);
    return packed[index] << position | packed[index + 1] >>> 1 >>> ~position;
  }
}
