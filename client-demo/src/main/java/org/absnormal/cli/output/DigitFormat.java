package org.absnormal.cli.output;

import java.util.List;
import java.util.Locale;
import org.absnormal.cli.terminal.CommandException;
import org.absnormal.cli.terminal.Console;

/** The values of {@code digits --format}. */
public enum DigitFormat {
  PRETTY,
  PLAIN,
  RAW,
  BFILE,
  JSON;

  private static final int DEFAULT_COUNT = 50;

  public List<Integer> defaultBases() {
    return switch (this) {
      case PRETTY -> List.of(2, 3, 5, 7, 10, 12, 16);
      case RAW -> List.of(2);
      case PLAIN, BFILE, JSON -> List.of(10);
    };
  }

  public long defaultCount() {
    return this == RAW ? DEFAULT_COUNT * Byte.SIZE : DEFAULT_COUNT;
  }

  /** Refuses bases that this format has no way to write. */
  public void check(List<Integer> bases, boolean follows) {
    if (this == RAW && !bases.equals(List.of(2))) {
      throw CommandException.usage("--format raw is packed bits, so it takes only --base 2");
    }
    if (bases.size() > 1 && this == BFILE) {
      throw CommandException.usage("--format bfile takes one base");
    }
    if (bases.size() > 1 && this == PLAIN && follows) {
      throw CommandException.usage("to follow several bases, use --format pretty or json");
    }
  }

  public DigitWriter writer(Console console, Excerpt excerpt, int base) {
    return switch (this) {
      case PRETTY -> new PrettyWriter(console, excerpt, base);
      case PLAIN -> new TextWriters.Enclosed(console, "", "\n");
      case RAW -> new RawWriter(console, excerpt);
      case BFILE -> new TextWriters.Bfile(console, base, excerpt.from());
      case JSON -> TextWriters.json(console, excerpt, base);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
