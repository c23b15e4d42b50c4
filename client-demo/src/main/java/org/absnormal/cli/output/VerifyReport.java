package org.absnormal.cli.output;

import static org.absnormal.cli.argument.Count.format;

import java.io.PrintWriter;
import org.absnormal.Digits;
import org.absnormal.NumberName;
import org.absnormal.analysis.verify.Verification;
import org.absnormal.analysis.verify.Verification.Outcome;
import org.absnormal.analysis.verify.Verification.Reason;
import org.absnormal.analysis.verify.Verifier;
import org.absnormal.cli.terminal.CommandException;

/** Says what was checked and what was not, as each check ends. People count bits from 1. */
public final class VerifyReport {
  /** The exit status for a wrong bit, apart from 1 for a check that could not be done. */
  private static final int WRONG = 3;

  /** A file that goes wrong so soon is more likely another number than a damaged one. */
  private static final int EARLY = 32;

  private final PrintWriter out;
  private final NumberName number;
  private final Digits bits;
  private final long seed;
  private int prefixLength;

  /** Starts the report on bits that should be the number's, and are sampled with the seed. */
  public VerifyReport(PrintWriter out, NumberName number, Digits bits, long seed) {
    this.out = out;
    this.number = number;
    this.bits = bits;
    this.seed = seed;
  }

  /** Says how the file was read. */
  public void read(String description, boolean toTheEnd) {
    line("Read", bits(bits.length()) + (toTheEnd ? ": " : " of more: ") + description);
  }

  /** Reports where a comparison ended. */
  public void stageEnded(Verifier.Progress last) {
    if (last.stage() == Verifier.Stage.RECOMPUTATION) {
      return;
    }
    int equal = Math.toIntExact(last.done());
    int total = Math.toIntExact(last.total());
    if (last.stage() == Verifier.Stage.PREFIX) {
      prefixLength = Math.min(total, bits.length());
      String shorter = total > bits.length() ? "; the prefix goes on to " + bits(total) : "";
      line("Prefix", compared(0, equal, prefixLength) + (equal < prefixLength ? "" : shorter));
    } else {
      line("Generator", compared(Math.min(prefixLength, equal), equal, total));
    }
  }

  /**
   * Ends the report, and returns the exit status.
   *
   * @throws CommandException if the generator was wrong where the file is right
   */
  public int end(Verification result) {
    int last = Math.toIntExact(result.fault().orElse(bits.length() - 1));
    if (result.outcome() == Outcome.WRONG_PREFIX) {
      line("Unchecked", after(last));
      return wrong(last, "the prefix gives");
    }
    int total = result.recomputed().values().stream().mapToInt(Integer::intValue).sum();
    line("Recomputed", bits(total) + (total == 0 ? "" : " exactly, each from the bits before it"));
    result.recomputed().forEach((reason, count) -> line("", format(count) + " " + why(reason)));
    boolean compared = result.equalToGenerator().isPresent();
    boolean generatorAgrees = last < result.equalToGenerator().orElse(0);
    int others = last + 1 - prefixLength - total;
    if (others > 0) {
      String label = compared ? "Not recomputed" : "Unchecked";
      line(label, "the other " + bits(others) + " up to bit " + format(last + 1L));
    }
    if (last + 1 < bits.length()) {
      line(generatorAgrees ? "Not recomputed" : "Unchecked", after(last));
    }
    if (result.outcome() == Outcome.WRONG_GENERATOR) {
      throw new CommandException(
          "this program's generator is wrong at bit %s, where the file is right"
              .formatted(format(last + 1L)));
    }
    if (result.passed()) {
      out.println("No wrong bit found.");
      return 0;
    }
    int status = wrong(last, "the definition gives");
    if (generatorAgrees) {
      out.println("This program's generator makes the same mistake.");
    } else if (!compared && others > 0) {
      out.println("The fault may lie in an earlier bit that was not checked.");
    }
    suggest(result, last);
    return status;
  }

  private String why(Reason reason) {
    return switch (reason) {
      case MISMATCH -> "where the generator differs";
      case NAMED -> "named with --at";
      case CLOSE_CALL ->
          number == NumberName.LZ
              ? "where the generator needed more than doubles"
              : "where the generator had a close call";
      case END -> "among the first and the last";
      case ENTRY -> "where a base enters";
      case BLOCK_START -> "where a block length starts";
      case RANDOM -> "drawn at random with seed " + seed;
    };
  }

  private void suggest(Verification result, int position) {
    if (result.otherNumber().isPresent()) {
      out.printf(
          "The bits there fit another number: try --number %s.%n", result.otherNumber().get());
    } else if (prefixLength == 0 && position < EARLY) {
      out.println("If the number was made with a prefix, give the same --prefix here.");
    }
    if (mayBePadding(position)) {
      out.printf("If raw output was padded to a whole byte, give its true length as --count.%n");
    }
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

  private static String compared(int from, int equalTo, int end) {
    if (equalTo == end) {
      return "equal at " + range(from, end);
    }
    String equal = equalTo > from ? "equal at " + range(from, equalTo) + ", " : "";
    return equal + "different at bit " + format(equalTo + 1L);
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
