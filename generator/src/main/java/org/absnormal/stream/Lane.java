package org.absnormal.stream;

import org.absnormal.Digits;
import org.absnormal.Standing;
import org.absnormal.arithmetic.Logarithms;
import org.absnormal.conversion.Conversion;
import org.absnormal.conversion.Run;
import org.absnormal.gambler.lz.Martingale;
import org.absnormal.work.Halt;

/** One base's martingale on the certain digits of an input in any base. */
final class Lane {
  private final int base;
  private final Conversion conversion;
  private final Martingale martingale;
  private long position;

  Lane(int base) {
    this.base = base;
    this.conversion = new Conversion(base);
    this.martingale = new Martingale(base);
  }

  /** Returns the number of input digits read. */
  long position() {
    return position;
  }

  void read(Digits run) {
    Halt.check();
    martingale.read(conversion.read(Run.of(run)).output());
    position += run.length();
  }

  Standing standing() {
    return martingale.standing();
  }

  /** Estimates the heap that this holds once it has read up to a position. */
  long heapAtRest(int from, long end) {
    return tree(from, end) + (converts(from) ? Footprint.converter(bits(from, end)) : 0);
  }

  /** Estimates the most that it needs besides on the way there, in runs of at most a length. */
  long heapAtWork(int from, long end, long run) {
    long products = converts(from) ? Footprint.products(bits(from, end)) : 0;
    long digits = (long) (bits(from, Math.min(run, end - position)) / Logarithms.log2(base));
    // A tree that grows, or is counted for a standing, is there several times over.
    return Footprint.buffer(digits) + Math.max(products, 3 * tree(from, end));
  }

  private long tree(int from, long end) {
    long more = Footprint.phrases(bits(from, end - position), bits(from, end));
    // Its arrays may double at the next phrase.
    return 2 * martingale.heap() + Footprint.tree(base, more);
  }

  private boolean converts(int from) {
    return Logarithms.root(from) != Logarithms.root(base);
  }

  private static long bits(int from, long digits) {
    return (long) (digits * Logarithms.log2(from));
  }
}
