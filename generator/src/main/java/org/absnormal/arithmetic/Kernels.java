package org.absnormal.arithmetic;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.absnormal.work.Halt;
import org.absnormal.work.Seam;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the kernel for the JVM. Products are exact with either, so the choice changes no bit.
 *
 * <p>Vector code is a hundred times slower than plain Java until it is compiled, and for good on a
 * JVM or processor that lacks one of its instructions. So products start in plain Java. Once they
 * have taken a while, some of their time goes to an {@link Audition}, and the vector code takes
 * over when it passes.
 */
public final class Kernels {
  private static final String MODULE = "jdk.incubator.vector";

  /** A rough price of a plain product, in nanoseconds for each limb. */
  private static final int LIMB_NANOS = 10;

  /** Changing over costs about a second, and repays most if it is early. Short jobs are spared. */
  private static final long SHORT_JOB_NANOS = 220_000_000;

  /** A job that is known to be long first lets the JIT compile its own steps. */
  private static final long LONG_JOB_NANOS = 40_000_000;

  private static final ReentrantLock LOCK = new ReentrantLock();
  private static final AtomicLong CREDIT = new AtomicLong(-SHORT_JOB_NANOS);
  private static volatile Kernel best = ScalarKernel.INSTANCE;
  private static volatile boolean settled;

  // Guarded by LOCK.
  private static @Nullable Audition audition;

  private Kernels() {}

  static Kernel best() {
    return best;
  }

  /** Notes that enough products are to come for the change to pay, so that it is made early. */
  public static void expectLongJob() {
    CREDIT.accumulateAndGet(-LONG_JOB_NANOS, Math::max);
  }

  /**
   * Notes that a product of this many limbs is due, and perhaps goes on with the audition first.
   */
  static void expect(int limbs) {
    if (!settled && CREDIT.addAndGet((long) limbs * LIMB_NANOS) > 0) {
      Seam.cross(Kernels::spendCredit);
    }
  }

  private static void spendCredit() {
    if (LOCK.tryLock()) {
      try {
        while (CREDIT.get() > 0 && !settled) {
          Halt.check();
          audition();
        }
      } finally {
        LOCK.unlock();
      }
    }
  }

  /** Returns the vector kernel, if this JVM has its module or lets us load it. */
  static Optional<Kernel> vector() {
    try {
      Module api = ModuleLayer.boot().findModule(MODULE).orElse(null);
      Kernels.class.getModule().addReads(api == null ? loadModule() : api);
      Class<?> kernel = Class.forName(Kernels.class.getPackageName() + ".VectorKernel");
      return Optional.of((Kernel) kernel.getDeclaredConstructor().newInstance());
    } catch (ReflectiveOperationException | LinkageError | SecurityException unavailable) {
      return Optional.empty();
    }
  }

  /**
   * Loads the module as the JDK loads those of its agents. That needs an export which the command's
   * jar asks for. Unlike --add-modules, it prints no warning and costs a short job nothing.
   */
  private static Module loadModule() throws ReflectiveOperationException {
    Class<?> modules = Class.forName("jdk.internal.module.Modules");
    return (Module) modules.getMethod("loadModule", String.class).invoke(null, MODULE);
  }

  private static void audition() {
    if (audition == null) {
      audition = vector().map(Audition::new).orElse(null);
    }
    if (audition == null) {
      settled = true;
      return;
    }
    CREDIT.addAndGet(-audition.round());
    if (audition.isPassed()) {
      best = audition.candidate();
      settled = true;
    }
  }
}
