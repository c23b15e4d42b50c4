package org.absnormal.analysis.input.reading;

import org.absnormal.Digits;
import org.absnormal.analysis.input.content.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * The base in which a file is read.
 *
 * @param reason why, in words for the user
 * @param inferred whether the digits or loose prose suggested it, so that it may be the real fault
 */
public record TakenBase(int value, String reason, boolean inferred) {
  public static TakenBase given(int base) {
    return new TakenBase(base, "as given", false);
  }

  /** Takes the base that a file declares, which the user must not contradict. */
  public static TakenBase declared(long base, @Nullable Integer given) {
    if (base < 2 || base > Digits.MAX_BASE) {
      throw new Refusal("it declares base " + base + ", which is not from 2 to " + Digits.MAX_BASE);
    }
    if (given != null && given != base) {
      throw new Refusal("it declares base " + base + ", not base " + given);
    }
    return new TakenBase((int) base, "declared in the file", false);
  }

  /** Words the complaint about something that stands among the digits. */
  public String noDigit(String what) {
    boolean hint = inferred && what.matches("'?[0-9a-zA-Z]+'?");
    return "%s is not a digit of base %s%s"
        .formatted(what, value, hint ? " (if that is the wrong base, give --input-base)" : "");
  }
}
