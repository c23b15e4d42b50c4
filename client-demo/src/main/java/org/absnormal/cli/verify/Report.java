package org.absnormal.cli.verify;

import static org.absnormal.cli.argument.Count.format;

import java.io.PrintWriter;
import java.util.Map;
import java.util.OptionalInt;
import org.absnormal.Digits;
import org.absnormal.cli.terminal.CommandException;
import org.jspecify.annotations.Nullable;

/** Says what was checked and what was not, as each check ends. People count bits from 1. */
final class Report {
  /** The exit status for a wrong bit, apart from 1 for a check that could not be done. */
  static final int WRONG = 3;

  /** A file that goes wrong so soon is more likely another number than a damaged one. */
  private static final int EARLY = 32;

  private final PrintWriter out;
  private final Digits bits;
  private int prefixLength;
  private @Nullable Comparison comparison;

  Report(PrintWriter out, Digits bits) {
    this.out = out;
    this.bits = bits;
  }

  void read(String description, boolean toTheEnd) {
    line("Read", bits(bits.length()) + (toTheEnd ? ": " : " of more: ") + description);
  }

  /** Reports a prefix that the file breaks, and returns the exit status. */
  int prefixDiffers(int position) {
    line("Prefix", differs(0, position));
    line("Unchecked", after(position));
    return wrong(position, "the prefix gives");
  }

  void prefixAgrees(int length) {
    prefixLength = Math.min(length, bits.length());
    if (length > 0) {
      String shorter = length > bits.length() ? "; the prefix goes on to " + bits(length) : "";
      line("Prefix", "equal at " + range(0, prefixLength) + shorter);
    }
  }

  void compared(Comparison result) {
    comparison = result;
    line(
        "Generator",
        result.agreed() == bits.length()
            ? "equal at " + range(prefixLength, bits.length())
            : differs(Math.min(prefixLength, result.agreed()), result.agreed()));
  }

  /**
   * Ends the report, and returns the exit status.
   *
   * @throws CommandException if the generator was wrong where the file is right
   */
  int recomputed(Selection selection, long seed, OptionalInt wrong) {
    int mismatch = comparison == null ? bits.length() : comparison.agreed();
    int last = wrong.orElse(Math.min(mismatch, bits.length() - 1));
    Map<Selection.Reason, Integer> counts = selection.countsBefore(last + 1);
    int total = counts.values().stream().mapToInt(Integer::intValue).sum();
    line("Recomputed", bits(total) + (total == 0 ? "" : " exactly, each from the bits before it"));
    counts.forEach(
        (reason, count) -> {
          String how = reason == Selection.Reason.RANDOM ? " with seed " + seed : "";
          line("", format(count) + " " + reason.wording + how);
        });
    int others = last + 1 - prefixLength - total;
    if (others > 0) {
      String label = comparison == null ? "Unchecked" : "Not recomputed";
      line(label, "the other " + bits(others) + " up to bit " + format(last + 1L));
    }
    if (last + 1 < bits.length()) {
      line(last < mismatch && comparison != null ? "Not recomputed" : "Unchecked", after(last));
    }
    return verdict(wrong, mismatch, others);
  }

  private int verdict(OptionalInt wrong, int mismatch, int others) {
    if (wrong.isEmpty() && mismatch < bits.length()) {
      throw new CommandException(
          "this program's generator is wrong at bit %s, where the file is right"
              .formatted(format(mismatch + 1L)));
    }
    if (wrong.isEmpty()) {
      out.println("No wrong bit found.");
      return 0;
    }
    int position = wrong.getAsInt();
    int status = wrong(position, "the definition gives");
    if (comparison != null && position < mismatch) {
      out.println("This program's generator makes the same mistake.");
    } else if (comparison == null && others > 0) {
      out.println("The fault may lie in an earlier bit that was not checked.");
    }
    if (prefixLength == 0 && position < EARLY) {
      out.println("If the number was made with a prefix, give the same --prefix here.");
    }
    if (mayBePadding(position)) {
      out.printf("If raw output was padded to a whole byte, give its true length as --count.%n");
    }
    return status;
  }

  private boolean mayBePadding(int position) {
    return bits.length() % Byte.SIZE == 0
        && bits.length() - position < Byte.SIZE
        && !bits.slice(position, bits.length()).toString().contains("1");
  }

  private int wrong(int position, String source) {
    int found = bits.digitAt(position);
    out.printf(
        "Bit %s is wrong: the file has %s, and %s %s.%n",
        format(position + 1L), found, source, 1 - found);
    return WRONG;
  }

  private static String differs(int from, int position) {
    String equal = position > from ? "equal at " + range(from, position) + ", " : "";
    return equal + "different at bit " + format(position + 1L);
  }

  private String after(int position) {
    return position + 1 < bits.length() ? range(position + 1, bits.length()) : "nothing";
  }

  private static String range(int from, int to) {
    return to - from == 1 ? "bit " + format(to) : "bits " + format(from + 1L) + " to " + format(to);
  }

  private static String bits(int count) {
    return format(count) + (count == 1 ? " bit" : " bits");
  }

  private void line(String label, String text) {
    out.printf("%-15s %s%n", label, text);
  }
}
