package org.absnormal.transport.client;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.NormalNumber;
import org.absnormal.Snapshot;
import org.absnormal.transport.wire.Guard;
import org.absnormal.transport.wire.Protocol;
import org.absnormal.transport.wire.Subject;
import org.reactivestreams.Subscriber;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** A server's streams, with the demand and the threads that a local generator's have. */
public record Streams(Connector connector, Settings settings) {
  /** As many threads as there are busy subscribers, so one that blocks holds nobody up. */
  private static final Scheduler WORKERS = Schedulers.fromExecutorService(new Workers());

  /** The most that a stream has on the way or queued, however much its subscriber requests. */
  private static final int WINDOW_BYTES = 1 << 20;

  private static final int FRAME_OVERHEAD = 256;
  private static final int SNAPSHOT_BYTES = 2048;

  /**
   * What all streams of a client have in common.
   *
   * @param framesPerRequest a stream is reopened after so many frames
   */
  public record Settings(Subject subject, BackOff backOff, long framesPerRequest) {
    /** RSocket's requester stops sending REQUEST_N once its demand adds up to 2^31 − 1. */
    public Settings(Subject subject, BackOff backOff) {
      this(subject, backOff, 1 << 30);
    }
  }

  public Flux<Digits> runs(int base, long from, long count, int chunk) {
    int run = (int) Math.min(chunk, Math.max(1, count));
    int frame = frameLength(base, count, run);
    return deliver(
        () -> new RunsCursor(base, from, count, frame),
        base == 2 ? frame / Byte.SIZE : frame * 2,
        runs -> (long) Math.ceil((double) runs * run / frame),
        frames -> frame == run ? frames : frames.transform(DigitOperators.chunks(run)));
  }

  public Flux<Snapshot> capital(long bits, long every, List<Integer> bases) {
    return deliver(
        () -> new CapitalCursor(bits, every, bases),
        SNAPSHOT_BYTES,
        LongUnaryOperator.identity(),
        UnaryOperator.identity());
  }

  /**
   * Returns the digits in a frame. A run too long for one is put together from several, and the
   * last of them must not reach far beyond it: so they divide the run, or else are short.
   */
  static int frameLength(int base, long count, int run) {
    int longest = Protocol.maxChunk(RunsCursor.route(base), base);
    if (run <= longest || count <= run) {
      return Math.min(run, longest);
    }
    int harmless = (int) (NormalNumber.PREFETCH / 8.0 / Protocol.bitsPerDigit(base));
    for (int length = longest; length > harmless; length--) {
      if (run % length == 0) {
        return length;
      }
    }
    return harmless;
  }

  private <T> Flux<T> deliver(
      Supplier<Cursor<T>> start,
      int frameBytes,
      LongUnaryOperator framesNeeded,
      UnaryOperator<Flux<T>> assemble) {
    return Flux.defer(
        () -> {
          Gate<T> gate = new Gate<>(framesNeeded);
          Flux<T> frames =
              gate.on(new Resumption<>(connector, settings, start.get()).items())
                  .publishOn(WORKERS, WINDOW_BYTES / (frameBytes + FRAME_OVERHEAD));
          return Guard.on(frames, Subscriber::onError)
              .transform(assemble)
              .doOnRequest(gate::demanded);
        });
  }

  /** Reactor ends a stream whose task is rejected, but not one whose thread cannot be started. */
  private static final class Workers extends ThreadPoolExecutor {
    Workers() {
      super(
          0,
          Integer.MAX_VALUE,
          1,
          TimeUnit.MINUTES,
          new SynchronousQueue<>(),
          new DefaultThreadFactory("absnormal-remote", true));
    }

    @Override
    public void execute(Runnable task) {
      try {
        super.execute(task);
      } catch (OutOfMemoryError e) {
        throw new RejectedExecutionException("no thread can be started", e);
      }
    }
  }
}
