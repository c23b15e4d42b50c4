package org.absnormal.analysis.work;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.core.publisher.SignalType;
import reactor.util.context.Context;

/**
 * The work of one subscription. A cancel or the first failure stops all its parts.
 *
 * <p>It runs on plain threads, since a Reactor worker that runs out of memory tells nobody who
 * waits for it.
 */
public final class Job {
  /** Blocking work, which calls {@link Job#check} at least a few times a second. */
  @FunctionalInterface
  public interface Work<T> {
    T run(Job job) throws Exception;
  }

  private final Context context;
  private final Disposable.Composite subscriptions = Disposables.composite();
  private @Nullable Throwable failure;
  private volatile boolean cancelled;

  /** Creates a job for work on the caller's own thread, which nobody can cancel. */
  public Job() {
    this(Context.empty());
  }

  private Job(Context context) {
    this.context = context;
  }

  /** Does the work anew for each subscriber. Whatever it throws is the Mono's error. */
  public static <T> Mono<T> start(Work<T> work) {
    return Mono.create(
        sink -> {
          Job job = new Job(Context.of(sink.contextView()));
          sink.onCancel(job::cancel);
          try {
            spawn(() -> job.finish(work, sink));
          } catch (Throwable noThread) {
            sink.error(noThread);
          }
        });
  }

  /** Unwinds the caller if the job has stopped. */
  public void check() {
    if (subscriptions.isDisposed()) {
      throw new CancellationException();
    }
  }

  /** Hands over each item, on the thread that signals it, and waits for the last. */
  public <T> void forEach(Publisher<? extends T> items, Consumer<T> action) {
    Reader<T> reader = new Reader<>(action);
    if (subscriptions.add(reader)) {
      items.subscribe(reader);
      reader.ended.join();
      subscriptions.remove(reader);
    }
    check();
  }

  /** Runs the tasks in their order on so many threads, the caller's among them, and waits. */
  public void inParallel(List<Runnable> tasks, int threads) {
    Queue<Runnable> waiting = new ConcurrentLinkedQueue<>(tasks);
    List<Thread> others = new ArrayList<>();
    while (others.size() + 1 < Math.min(threads, tasks.size())) {
      others.add(spawn(() -> drain(waiting)));
    }
    drain(waiting);
    for (Thread other : others) {
      try {
        other.join();
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        fail(interrupted);
      }
    }
    check();
  }

  private void drain(Queue<Runnable> tasks) {
    try {
      for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
        check();
        task.run();
      }
    } catch (Throwable thrown) {
      fail(thrown);
    }
  }

  private <T> void finish(Work<T> work, MonoSink<T> sink) {
    T result;
    try {
      result = work.run(this);
    } catch (Throwable thrown) {
      Throwable first = fail(thrown);
      if (!cancelled) {
        sink.error(first);
      }
      return;
    }
    sink.success(result);
  }

  private void cancel() {
    cancelled = true;
    subscriptions.dispose();
  }

  /** Returns the first failure, of which any later one is only a consequence. */
  private Throwable fail(Throwable thrown) {
    Throwable first;
    synchronized (this) {
      first = Objects.requireNonNullElse(failure, thrown);
      failure = first;
    }
    subscriptions.dispose();
    return first;
  }

  private static Thread spawn(Runnable task) {
    Thread thread = new Thread(task, "absnormal-analysis");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private final class Reader<T> extends BaseSubscriber<T> {
    private final Consumer<T> action;
    private final CompletableFuture<SignalType> ended = new CompletableFuture<>();

    Reader(Consumer<T> action) {
      this.action = action;
    }

    @Override
    public Context currentContext() {
      return context;
    }

    @Override
    protected void hookOnNext(T item) {
      try {
        action.accept(item);
      } catch (Throwable thrown) {
        // Reactor would throw a fatal error back at the publisher, and signal nothing.
        fail(thrown);
      }
    }

    @Override
    protected void hookOnError(Throwable thrown) {
      fail(thrown);
    }

    @Override
    protected void hookFinally(SignalType signal) {
      ended.complete(signal);
    }
  }
}
