package org.absnormal.cli;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import reactor.util.Logger;
import reactor.util.Loggers;

/**
 * Notices the errors that Reactor would lose. It does not signal an {@link OutOfMemoryError} or its
 * like, but rethrows it. If that unwinds an operator's loop, the operator passes nothing on again,
 * not even the error, and a command that waits for the stream waits for ever. Reactor has no hook
 * there, but it logs each error that it rethrows or drops, so this is its logger.
 */
final class Watchdog {
  private Watchdog() {}

  /** Starts to watch. Reactor's classes keep their loggers, so this must come before their use. */
  static void start(Consumer<Error> onError) {
    Logger core = logger(onError);
    Logger others = logger(error -> {});
    Loggers.useCustomLoggers(name -> name.startsWith("reactor.core.") ? core : others);
  }

  private static Logger logger(Consumer<Error> onError) {
    InvocationHandler handler =
        (proxy, method, args) -> {
          boolean serious = method.getName().equals("warn") || method.getName().equals("error");
          if (serious && args[args.length - 1] instanceof Error error) {
            onError.accept(error);
          }
          if (method.getReturnType() == boolean.class) {
            return false;
          }
          return method.getReturnType() == String.class ? "absnormal" : null;
        };
    return (Logger)
        Proxy.newProxyInstance(
            Logger.class.getClassLoader(), new Class<?>[] {Logger.class}, handler);
  }
}
