package org.absnormal.diagonal;

import java.util.concurrent.CancellationException;
import org.absnormal.conversion.Conversion;
import org.absnormal.conversion.Run;
import org.absnormal.gambler.Gambler;
import org.absnormal.gambler.Wager;
import org.absnormal.work.Seam;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.Exceptions;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;

/**
 * The diagonalizer's subscription to one base: bits, conversion, martingale. The whole chain
 * answers on the thread that requests, which is the diagonalizer's, or a helper's while the branch
 * lags.
 */
final class Branch extends BaseSubscriber<Wager> {
  /** The bound of a branch that has never been asked, with room to add to it. */
  private static final long UNBOUNDED = Long.MAX_VALUE / 4;

  private final int base;
  private final int weight;
  private final long firstBet;
  private @Nullable Wager wager;
  private @Nullable Throwable failure;

  // The diagonalizer's own record of the last wager, which it may read while a helper works.
  private long position;
  private long bound = UNBOUNDED;
  private Crew.@Nullable Job catchUp;

  private Branch(Gambler gambler, int base) {
    this.base = base;
    this.weight = gambler.weight(base);
    this.firstBet = gambler.firstBet(base);
  }

  static Branch subscribe(Gambler gambler, Flux<Run> bits, int base) {
    return bits.transform(Conversion.toBase(base))
        .transform(gambler.martingale(base))
        .subscribeWith(new Branch(gambler, base));
  }

  int base() {
    return base;
  }

  long firstBet() {
    return firstBet;
  }

  /** The weight of this base's bet is 2 to this power. */
  int weight() {
    return weight;
  }

  /** Returns the number of bits that the branch is known to have seen. */
  long position() {
    return position;
  }

  /** Returns a k such that the weighted bet·2^−(n+1) is under 2^k, however far the branch lags. */
  long bound() {
    return bound;
  }

  /** Returns the wager on the bit after all {@code bits} of the log. */
  Wager wager(long bits) {
    if (catchUp != null) {
      Seam.cross(catchUp::await);
      catchUp = null;
    }
    return note(requestUpTo(bits));
  }

  /** Sees more of the log, which must have more: what the crew has brought, or else one run. */
  void advance() {
    wager(position + 1);
  }

  /** Has the crew bring the branch up to this many bits, unless it is still busy with it. */
  void catchUp(long bits, Crew crew) {
    if (catchUp != null && catchUp.isDone()) {
      wager(0);
    }
    if (catchUp == null && position < bits) {
      catchUp = Seam.get(() -> crew.submit(() -> requestUpTo(bits)));
    }
  }

  private Wager requestUpTo(long bits) {
    while (wager == null || wager.position() < bits) {
      if (isDisposed()) {
        throw failure == null ? new CancellationException() : Exceptions.propagate(failure);
      }
      request(1);
    }
    return wager;
  }

  private Wager note(Wager latest) {
    position = latest.position();
    bound = latest.bound() + weight();
    return latest;
  }

  @Override
  protected void hookOnSubscribe(Subscription subscription) {
    // Nothing is requested until a bit may depend on it.
  }

  @Override
  protected void hookOnNext(Wager latest) {
    wager = latest;
  }

  @Override
  protected void hookOnError(Throwable error) {
    failure = error;
  }
}
