package org.absnormal.analysis.input.format.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What ends a number after its last digit: a precision mark, an exponent, an ellipsis, a closing
 * bracket or a full stop.
 *
 * @param start the index at which it starts, or -1 if there is none
 */
record Ending(int start, Exponent exponent, boolean ellipsis, boolean bracket) {
  static final Ending NONE = new Ending(-1, Exponent.NONE, false, false);

  private static final int REACH = 60;
  private static final String SIGNED = "(?=[-+−])";

  /** Where e is a digit, only a sign shows that it starts an exponent. */
  private static final Pattern BELOW_E = form("[eEpP]|[dD]" + SIGNED);

  private static final Pattern WITH_E = form("[pP]|[eEdD]" + SIGNED);
  private static final Pattern WITH_P = form("[eEdDpP]" + SIGNED);

  /** Finds the ending of the text between two indices. */
  static Ending of(String text, int from, int to, Notation notation) {
    Pattern pattern = notation.resembles('p') ? WITH_P : notation.resembles('e') ? WITH_E : BELOW_E;
    Matcher form = pattern.matcher(text).region(Math.max(from, to - REACH), to);
    if (!form.find() || form.group().isBlank()) {
      return NONE;
    }
    Exponent exponent =
        form.group("mark") == null
            ? Exponent.NONE
            : new Exponent(
                form.group("mark").strip(),
                Integer.parseInt(form.group("power").replace('−', '-')));
    return new Ending(
        form.start(), exponent, form.group("ellipsis") != null, form.group("bracket") != null);
  }

  boolean exists() {
    return start >= 0;
  }

  private static Pattern form(String letters) {
    return Pattern.compile(
        "(?:`{1,2}[0-9.]*+)?(?<ellipsis> *(?:\\.\\.\\.|…))?"
            + "(?: *(?<mark>"
            + letters
            + "|@|\\*\\^|[*×·] *10\\^|\\}) *"
            + "\\(?(?<power>[-+−]?[0-9]{1,6})\\)?)?"
            + "(?: *(?<bracket>[\\])}\"']{1,3}))?[;.]?$");
  }
}
