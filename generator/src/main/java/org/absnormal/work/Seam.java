package org.absnormal.work;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * A call that the JIT does not inline. Left alone, HotSpot compiles a heavy path that is taken once
 * in a hundred bits into every operator above it, which costs seconds and gains nothing.
 */
public final class Seam {
  /** Not final: the compiler sees through a constant handle, and through no other. */
  @SuppressWarnings("FieldCanBeFinal")
  private static MethodHandle run = find();

  private Seam() {}

  /** Runs the work, for a few nanoseconds more than a plain call takes. */
  public static void cross(Runnable work) {
    try {
      run.invokeExact(work);
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable checked) {
      throw new IllegalStateException(checked);
    }
  }

  private static MethodHandle find() {
    try {
      return MethodHandles.lookup()
          .findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("Runnable has no run()", impossible);
    }
  }
}
