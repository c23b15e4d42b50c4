package org.absnormal;

import java.util.Locale;

/** The numbers that the pipeline makes, each with another gambler in every base. */
public enum NumberName {
  /** x = 0.10144562110051081657…, the number of Lutz and Mayordomo, and the default. */
  LZ,
  /** z = 0.40985657235678941899…, whose digits are even at every length. */
  BALANCED;

  /**
   * Reads what {@link #toString} writes, in either letter case.
   *
   * @throws IllegalArgumentException if no number has that name
   */
  public static NumberName parse(String name) {
    for (NumberName number : values()) {
      if (number.name().equalsIgnoreCase(name)) {
        return number;
      }
    }
    throw new IllegalArgumentException("number must be lz or balanced, not '" + name + "'");
  }

  /** Returns "lz" or "balanced". */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
