package org.absnormal.work;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.Supplier;

/**
 * A call that the JIT does not inline. Left alone, HotSpot compiles a heavy path that is taken once
 * in a hundred bits into every operator above it, which costs seconds and gains nothing.
 */
public final class Seam {
  // Not final: the compiler sees through a constant handle, and through no other.
  @SuppressWarnings("FieldCanBeFinal")
  private static MethodHandle run = find(Runnable.class, "run", void.class);

  @SuppressWarnings("FieldCanBeFinal")
  private static MethodHandle get = find(Supplier.class, "get", Object.class);

  private Seam() {}

  /** Runs the work, for a few nanoseconds more than a plain call takes. */
  public static void cross(Runnable work) {
    try {
      run.invokeExact(work);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  /**
   * Is {@link #cross} at a lower price, for the steps of every bit. The work must come from a
   * field, so that the compiler goes by the kinds that have passed here. It inlines none once there
   * are three, as there are for either number.
   */
  public static void call(Runnable work) {
    work.run();
  }

  /** The same for work with a result. */
  @SuppressWarnings("unchecked")
  public static <T> T get(Supplier<T> work) {
    try {
      return (T) get.invokeExact(work);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException known ? known : new IllegalStateException(thrown);
  }

  private static MethodHandle find(Class<?> type, String name, Class<?> result) {
    try {
      return MethodHandles.lookup().findVirtual(type, name, MethodType.methodType(result));
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError(type + " lacks " + name, impossible);
    }
  }
}
