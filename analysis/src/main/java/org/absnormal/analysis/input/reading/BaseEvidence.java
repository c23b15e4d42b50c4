package org.absnormal.analysis.input.reading;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What a text shows of its base: its header's words, and how often each digit occurs.
 *
 * <p>Digits alone suggest only the bases in which numbers are published: 2, 10 and 16. The digits 0
 * to 5 may be base 6, or a number that lacks the 6 of base 7, which is just what an analysis is
 * meant to find.
 */
public final class BaseEvidence {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?i)[# ]*(?:digits after the point in )?(?:base|radix)[ :=]+([0-9]{1,9})[ ,;]*");
  private static final Pattern MENTION =
      Pattern.compile("(?i)\\b(?:base|radix)[ :=-]+([0-9]{1,5})\\b");

  /** The last entry counts all the values above. */
  private final long[] counts = new long[Character.MAX_RADIX + 1];

  private long total;

  /** Takes the base that a line of its own declares, else the given one, else none. */
  public static @Nullable TakenBase stated(List<Line> header, @Nullable Integer given) {
    for (Line line : header) {
      Matcher declaration = DECLARATION.matcher(line.text());
      if (declaration.matches()) {
        return TakenBase.declared(Long.parseLong(declaration.group(1)), given);
      }
    }
    return given == null ? null : TakenBase.given(given);
  }

  /** Returns whether a line does nothing but declare the base. */
  public static boolean declares(Line line) {
    return DECLARATION.matcher(line.text()).matches();
  }

  public void add(long digit) {
    counts[(int) Math.min(digit, Character.MAX_RADIX)]++;
    total++;
  }

  /**
   * Takes the base that leaves no real doubt.
   *
   * @param whole the integer part, or an empty string
   * @throws Refusal if there is none
   */
  public TakenBase infer(List<Line> header, String whole) {
    int shown = whole.regionMatches(true, 0, "0x", 0, 2) ? 16 : shownByDigits(whole);
    List<Integer> named =
        header.stream()
            .flatMap(line -> MENTION.matcher(line.text()).results())
            .map(mention -> Integer.valueOf(mention.group(1)))
            .filter(base -> base >= 2 && (base > Character.MAX_RADIX || share(0, base) > 0.98))
            .distinct()
            .toList();
    if (named.size() == 1 && (shown == 0 || shown == named.get(0))) {
      return new TakenBase(
          TakenBase.declared(named.get(0), null).value(), "its header says so", true);
    }
    if (shown != 0 && (named.isEmpty() || named.contains(shown))) {
      return new TakenBase(
          shown, "its digits run from 0 to " + Integer.toString(shown - 1, 16), true);
    }
    throw doubt(
        shown == 0
            ? "its digits do not show it"
            : "its header names base " + named.get(0) + ", and its digits look like base " + shown);
  }

  public static Refusal doubt(String why) {
    return new Refusal("the base is in doubt, since " + why + ": give --input-base");
  }

  /** Judges by shares, so that a few stray characters are named later and change no base. */
  private int shownByDigits(String whole) {
    // Sparse ones, as in Liouville's constant, are as likely to be decimal.
    boolean balanced = Math.min(share(0, 1), share(1, 2)) >= 0.2;
    if (total >= 16 && share(0, 2) > 0.98 && balanced && whole.matches("[01]*")) {
      return 2;
    }
    if (total >= 10 && share(0, 10) > 0.96 && share(9, 10) >= 0.01) {
      return 10;
    }
    boolean letters = share(10, 16) >= 0.15 && share(15, 16) >= 0.01;
    return total >= 10 && share(0, 16) > 0.98 && letters ? 16 : 0;
  }

  private double share(int from, int to) {
    return Arrays.stream(counts, from, to).sum() / (double) total;
  }
}
