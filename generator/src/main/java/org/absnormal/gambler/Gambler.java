package org.absnormal.gambler;

import java.util.function.Function;
import org.absnormal.NumberName;
import org.absnormal.conversion.Converter;
import org.absnormal.gambler.balanced.BalancedGambler;
import org.absnormal.gambler.lz.LempelZivGambler;
import org.absnormal.work.Seam;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/** All that sets one number apart: when each base enters, its weight, and how it bets. */
public interface Gambler {
  static Gambler of(NumberName number) {
    return switch (number) {
      case LZ -> new LempelZivGambler();
      case BALANCED -> new BalancedGambler();
    };
  }

  /** Returns E, the number of digits after which a base enters. It never falls as bases grow. */
  long entry(int base);

  /** Returns the k for which a base's bet counts 2^k times in the sum. */
  int weight(int base);

  /** Returns a base's wager, which has yet to read any of this conversion from bits. */
  Wager wager(int base, Converter converter);

  /** Estimates the heap that the bases need between them, in bytes for each bit. */
  long heapPerBit();

  /** Returns the least number of bits after which a base may bet anything but 0. */
  default long firstBet(int base) {
    return Horizon.firstBeyond(base, entry(base));
  }

  /**
   * The martingale operator: it answers each signal of a conversion from bits with its base's
   * wager. Like that signal, the wager is the subscription's own, and is good until the next
   * request.
   */
  default Function<Flux<Converter>, Flux<Wager>> martingale(int base) {
    class Bettor implements Function<Converter, Wager> {
      private @Nullable Wager wager;

      @Override
      public Wager apply(Converter converter) {
        if (wager == null) {
          wager = wager(base, converter);
        }
        Seam.call(wager.update);
        return wager;
      }
    }
    return digits -> Flux.defer(() -> digits.map(new Bettor()));
  }
}
