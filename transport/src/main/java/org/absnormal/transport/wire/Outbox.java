package org.absnormal.transport.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelOption;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * A connection's outgoing frames, which can say when the socket has taken them.
 *
 * <p>Netty is given one slice at a time, so a peer that stalls holds little outside this queue. If
 * a slice does not leave in time, the connection is closed. No frame follows one that was lost, but
 * the last, which says so. Safe on any thread.
 */
public final class Outbox {
  private static final int SLICE_BYTES = 64 << 10;

  /** A frame's header, its array and its node in the queue. */
  private static final int FRAME_OVERHEAD = 64;

  static final int LENGTH_BYTES = 3;

  private final Channel channel;
  private final boolean webSocket;
  private final Duration patience;

  /** Holds frames as byte arrays or as a {@link Last}, and callbacks as Runnables. */
  private final Queue<Object> queue = new ConcurrentLinkedQueue<>();

  private final AtomicBoolean writing = new AtomicBoolean();

  private volatile boolean broken;
  private volatile Consumer<Throwable> onFault = fault -> {};

  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  private record Last(byte[] frame) {}

  public Outbox(Channel channel, boolean webSocket, Duration patience) {
    this.channel = channel;
    this.webSocket = webSocket;
    this.patience = patience;
  }

  /** Returns the heap that a waiting frame takes. */
  public static long cost(int frameBytes) {
    return (long) frameBytes + FRAME_OVERHEAD;
  }

  /** Closes a stalled connection without waiting for it, and drops what the kernel still holds. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
  public static void abort(Channel channel) {
    if (channel.isOpen()) {
      channel.config().setOption(ChannelOption.SO_LINGER, 0);
      channel.pipeline().firstContext().close();
    }
  }

  /** Aborts the write's connection unless the write ends in time. */
  public static void abortUnlessDone(ChannelFuture write, Duration patience) {
    if (!write.isDone()) {
      Channel channel = write.channel();
      Future<?> timer =
          channel
              .eventLoop()
              .schedule(() -> abort(channel), patience.toMillis(), TimeUnit.MILLISECONDS);
      write.addListener(done -> timer.cancel(false));
    }
  }

  /** Reports that something was thrown where a frame may have been lost, which ends the link. */
  public void fail(Throwable fault) {
    broken = true;
    // The pool grows by megabytes, and the last frame needs a few bytes.
    channel.config().setAllocator(UnpooledByteBufAllocator.DEFAULT);
    onFault.accept(fault);
  }

  boolean isBroken() {
    return broken;
  }

  void onFault(Consumer<Throwable> listener) {
    onFault = listener;
  }

  void sendLast(byte[] frame) {
    queue.add(new Last(frame));
    wake();
  }

  public void send(byte[] frame) {
    queue.add(frame);
    wake();
  }

  /** Runs the callback on the event loop, once all that was sent before has left or is lost. */
  public void afterWritten(Runnable callback) {
    queue.add(callback);
    wake();
  }

  private void wake() {
    if (!writing.get() && writing.compareAndSet(false, true)) {
      try {
        channel.eventLoop().execute(this::writeSlice);
      } catch (RejectedExecutionException e) {
        queue.clear(); // The server has stopped.
      }
    }
  }

  private void writeSlice() {
    List<Runnable> callbacks = new ArrayList<>();
    ChannelFuture written;
    try {
      written = write(takeSlice(callbacks));
      abortUnlessDone(written, patience);
    } catch (RuntimeException | Error fault) {
      fail(fault);
      sliceWritten(callbacks);
      return;
    }
    written.addListener(
        done -> {
          if (!done.isSuccess()) {
            Faults.in(done.cause()).ifPresentOrElse(this::fail, () -> abort(channel));
          }
          sliceWritten(callbacks);
        });
  }

  private List<byte[]> takeSlice(List<Runnable> callbacks) {
    List<byte[]> frames = new ArrayList<>();
    int bytes = 0;
    for (Object item; bytes < SLICE_BYTES && (item = queue.poll()) != null; ) {
      if (item instanceof Runnable callback) {
        callbacks.add(callback);
      } else if (item instanceof Last last) {
        frames.add(last.frame());
      } else if (!broken) {
        byte[] frame = (byte[]) item;
        frames.add(frame);
        bytes += (int) cost(frame.length);
      }
    }
    return frames;
  }

  private ChannelFuture write(List<byte[]> frames) {
    if (frames.isEmpty() || !channel.isActive()) {
      return channel.newSucceededFuture();
    }
    return webSocket ? writeMessages(frames) : writeWithLengths(frames);
  }

  private ChannelFuture writeWithLengths(List<byte[]> frames) {
    int bytes = frames.stream().mapToInt(frame -> LENGTH_BYTES + frame.length).sum();
    ByteBuf slice = channel.alloc().ioBuffer(bytes);
    frames.forEach(frame -> slice.writeMedium(frame.length).writeBytes(frame));
    return channel.writeAndFlush(slice);
  }

  /** The encoder fails a message at once, and would go on to send the next after the gap. */
  private ChannelFuture writeMessages(List<byte[]> frames) {
    ChannelFuture last = channel.newSucceededFuture();
    for (int i = 0; i < frames.size() && last.cause() == null; i++) {
      byte[] frame = frames.get(i);
      ByteBuf message = channel.alloc().ioBuffer(frame.length).writeBytes(frame);
      last = channel.write(new BinaryWebSocketFrame(message));
    }
    channel.flush();
    return last;
  }

  /** The next slice is a task of its own, so that one fast peer does not hold the event loop. */
  private void sliceWritten(List<Runnable> callbacks) {
    for (Runnable callback : callbacks) {
      try {
        callback.run();
      } catch (RuntimeException | Error fault) {
        fail(fault);
      }
    }
    writing.set(false);
    if (!queue.isEmpty()) {
      wake();
    }
  }
}
