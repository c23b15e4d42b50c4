package org.absnormal.diagonal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.absnormal.CloseCall;
import org.absnormal.CloseCall.Precision;
import org.absnormal.Digits;
import org.absnormal.gambler.Gambler;

/** Runs the diagonalizer with one gambler, and keeps its close calls. */
final class Continuations {
  final List<CloseCall> closeCalls = new ArrayList<>();
  private final Gambler gambler;

  Continuations(Gambler gambler) {
    this.gambler = gambler;
  }

  Digits of(Digits prefix, int count, Precision least, int helpers) {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      BitLog log = new BitLog(prefix);
      Diagonalizer.bits(gambler, log, new Crew(threads, helpers), least, closeCalls::add)
          .take(count)
          .doOnNext(log::append)
          .blockLast();
      return log.slice(prefix.length(), log.length());
    } finally {
      threads.shutdown();
    }
  }
}
