package org.absnormal.gambler.balanced;

import org.absnormal.conversion.Converter;
import org.absnormal.gambler.Bet;
import org.absnormal.gambler.Wager;
import org.jspecify.annotations.Nullable;

/** A wager of z. All bases bet on one scale, so none can be left out of the sum. */
abstract sealed class ImbalanceWager extends Wager permits RowWager, ProbeWager {
  /** Q is at most m² for each block length, so no bet reaches 2 to this power. */
  private static final int LARGEST = 68;

  /** The roundings of an exact bet on its way into a double. */
  private static final double ROUNDING = 0x1p-50;

  final Tally tally;
  private final Converter converter;
  private final Means means;
  private @Nullable Bet exact;
  private boolean sharp;

  ImbalanceWager(int base, Converter converter) {
    super(converter);
    this.tally = new Tally(base);
    this.converter = converter;
    this.means = new Means(tally, converter);
  }

  @Override
  public final long bound() {
    return LARGEST - (position() + 1);
  }

  @Override
  public final boolean narrow() {
    return !sharp && lookFurther();
  }

  @Override
  public final boolean sharpen() {
    if (sharp) {
      return false;
    }
    set(bet(EXACT), 1, ROUNDING);
    sharp = true;
    return true;
  }

  @Override
  public final Bet bet(int precision) {
    if (exact == null) {
      exact = means.bet();
    }
    return exact;
  }

  @Override
  protected final void update() {
    tally.read(converter.output());
    exact = null;
    sharp = false;
    begin();
  }

  /** Makes a first estimate, after the tally has read the digits that all of [y] shares. */
  abstract void begin();

  /** Improves the estimate, and returns false if it cannot. */
  abstract boolean lookFurther();

  /** Says that the bet lies within center ± radius. */
  final void estimate(double center, double radius) {
    set(center, radius, -(position() + 1));
  }

  final void knowNothing() {
    estimate(0, Math.scalb(1.0, LARGEST));
  }
}
