package org.absnormal.diagonal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.absnormal.Digits;
import org.absnormal.conversion.Run;
import reactor.core.publisher.Flux;

/** The bits so far, packed. One thread appends, and any thread may read what is there. */
public final class BitLog {
  /** A backlog up to this long is one run, wherever it ends. */
  private static final int SHORT_RUN = 1 << 10;

  /** This bounds the memory for a run's digits, and the wait for a cancelled run to end. */
  private static final int LONGEST_RUN = 1 << 24;

  private final AtomicLong length = new AtomicLong();

  /** From the top bit of the first word, with a spare word at the end. */
  private volatile long[] words;

  private final Flux<Run> runs =
      Flux.generate(
          Unseen::new,
          (run, sink) -> {
            sink.next(run.advance());
            return run;
          });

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
    for (long position = from; position < to; position += 64) {
      bytes.putLong(wordAt(position));
    }
    return Digits.fromBytes(2, bytes.array(), Math.toIntExact(to - from));
  }

  private long wordAt(long position) {
    long[] packed = words;
    int index = (int) (position >>> 6);
    return packed[index] << position | packed[index + 1] >>> 1 >>> ~position;
  }

  private final class Unseen implements Run {
    private long start;
    private long end;

    Run advance() {
      start = end;
      end = Math.min(length.get(), start + LONGEST_RUN);
      if (end - start > SHORT_RUN) {
        end &= -Long.highestOneBit(start ^ end);
      }
      return this;
    }

    @Override
    public int base() {
      return 2;
    }

    @Override
    public int length() {
      return (int) (end - start);
    }

    @Override
    public long value(int from, int count) {
      return wordAt(start + from) >>> (64 - count);
    }
  }
}
