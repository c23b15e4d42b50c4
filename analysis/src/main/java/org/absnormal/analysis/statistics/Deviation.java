package org.absnormal.analysis.statistics;

import org.absnormal.Digits;

/**
 * The block of one length whose frequency is furthest from its fair share.
 *
 * @param block the block
 * @param count how often it occurs
 * @param places at how many places a block of this length starts
 */
public record Deviation(Digits block, long count, long places) {
  /** Of blocks that tie, takes the lowest. */
  static Deviation largest(int base, int length, int[] counts, long places) {
    int worst = 0;
    long most = -1;
    for (int block = 0; block < counts.length; block++) {
      long distance = Math.abs((long) counts[block] * counts.length - places);
      if (distance > most) {
        most = distance;
        worst = block;
      }
    }
    int[] digits = new int[length];
    int rest = worst;
    for (int i = length - 1; i >= 0; i--, rest /= base) {
      digits[i] = rest % base;
    }
    return new Deviation(Digits.of(base, digits), counts[worst], places);
  }

  /** Returns the share of the places at which it occurs. */
  public double frequency() {
    return count / (double) places;
  }

  /** Returns the distance between the frequency and the fair share. */
  public double size() {
    return Math.abs(frequency() - 1.0 / blocks());
  }

  /** Returns what the size would be for random digits. */
  public Chance chance() {
    return Chance.ofDeviation(blocks(), places);
  }

  private int blocks() {
    return (int) Math.pow(block.base(), block.length());
  }
}
