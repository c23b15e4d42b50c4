package org.absnormal.analysis.input.format.text;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What stands before a number's first digit: {@code 3.}, {@code pi = 3.}, {@code mpf('3.} or the
 * bracket of a list.
 *
 * @param whole the integer part with any prefix for its base, or null if there is no point
 * @param end the index after it
 */
record Opening(Label label, boolean bracket, @Nullable String whole, int end) {
  /** The words before the number. */
  enum Label {
    NONE,
    /** One word and an equals sign or a colon. */
    NAME,
    SENTENCE
  }

  static final Opening NONE = new Opening(Label.NONE, false, null, 0);

  private static final Pattern CHARACTERS =
      form("(?:[0-9]{1,2}\\^\\^)?(?:[0-9][0-9a-fA-FxX]{0,15}|[0-9]?[a-zA-Z])");

  /** bc spells out the integer part too. */
  private static final Pattern VALUES = form("[0-9]{1,5}(?: [0-9]{1,5}){0,3}");

  /** A label starts with no digit and holds no long number, so that it swallows no digits. */
  private static final String WORDS = "(?![0-9])(?:(?![0-9]{10})[^=≈]){1,120}?";

  private static final Pattern NAME = Pattern.compile(" *+(?![0-9])[^ =≈:]{1,40}+ *+(?::=|[=≈:])");
  private static final Pattern SENTENCE =
      Pattern.compile(" *+" + WORDS + "(?:[=≈]|[ :](?= *+-?[0-9]++[.,][0-9a-f]{2}))");
  private static final Pattern RADIX = Pattern.compile("^(?:([0-9]+)\\^\\^|0[xX]|0b(?=[01]))");

  /** Finds the opening of the text between two indices. */
  static Opening of(String text, int from, int to, Notation notation) {
    for (Label label : Label.values()) {
      Matcher words = (label == Label.NAME ? NAME : SENTENCE).matcher(text).region(from, to);
      if (label == Label.NONE || words.lookingAt()) {
        Matcher form = (notation.spelled() ? VALUES : CHARACTERS).matcher(text);
        form.region(label == Label.NONE ? from : words.end(), to).lookingAt();
        String whole =
            form.group("point") == null ? null : Objects.toString(form.group("whole"), "");
        Opening opening = new Opening(label, form.group("bracket") != null, whole, form.end());
        if (opening.exists()
            && opening
                .wholeDigits()
                .chars()
                .allMatch(c -> c == ' ' || notation.resembles((char) c))) {
          return opening;
        }
      }
    }
    return NONE;
  }

  boolean exists() {
    return bracket || whole != null;
  }

  /** Returns the integer part without a prefix. */
  String wholeDigits() {
    return whole == null ? "" : RADIX.matcher(whole).replaceFirst("");
  }

  /** Returns the base that Mathematica's {@code 16^^} declares, or 0. */
  int radix() {
    Matcher prefix = RADIX.matcher(whole == null ? "" : whole);
    return prefix.find() && prefix.group(1) != null ? Integer.parseInt(prefix.group(1)) : 0;
  }

  private static Pattern form(String whole) {
    return Pattern.compile(
        " *+(?<bracket>(?:[A-Za-z.]{1,12}(?=\\())?[\\[({\"']{1,3})? *+"
            + "(?<point>[-+−]?(?:(?<whole>"
            + whole
            + ") *+[.,]|\\.(?=\\w)))?");
  }
}
