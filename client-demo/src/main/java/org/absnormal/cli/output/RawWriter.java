package org.absnormal.cli.output;

import java.util.List;
import org.absnormal.Digits;
import org.absnormal.NormalNumber;
import org.absnormal.cli.terminal.Console;

/** Packs bits into bytes. Padding passes for bits, so it is added only to a count, and noted. */
final class RawWriter implements DigitWriter {
  private final Console console;
  private final boolean pads;
  private Digits rest = Digits.of(2);

  RawWriter(Console console, Excerpt excerpt) {
    this.console = console;
    this.pads = excerpt.count() != NormalNumber.ENDLESS;
  }

  @Override
  public void write(Digits run) {
    Digits bits = Digits.concat(2, List.of(rest, run));
    int whole = bits.length() - bits.length() % Byte.SIZE;
    console.write(bits.slice(0, whole).toBytes());
    rest = bits.slice(whole, bits.length());
  }

  @Override
  public void end() {
    if (rest.length() == 0) {
      return;
    }
    if (pads) {
      console.write(rest.toBytes());
      console.note("the last byte holds " + rest.length() + " of the bits, and then zeros");
    } else {
      console.note("left out the end, " + rest + ", which does not fill a byte");
    }
  }
}
