package org.absnormal.analysis.input.format.text;

import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number on a line of its own that is dressed as a page number or a position: {@code <192>},
 * {@code - 7 -}, {@code 1,000}, {@code Page 7 of 20} or {@code Digits 101-200}.
 */
record Mark(long value, Kind kind) {
  enum Kind {
    /** Only signs or commas dress it, so it may be digits with a stray character. */
    SIGNS,
    /** Words or dashes around it call it a page or a block. */
    PAGE,
    /** Words call it a count of digits. */
    COUNT
  }

  private static final int LONGEST = 100;
  private static final String GROUPED = "[1-9][0-9]{0,2}(?:,[0-9]{3}){1,4}";
  private static final String NUMBER = "(" + GROUPED + "|[0-9]{1,12})";
  private static final String OF_MORE = "(?: *(?:of|/|-|–|to) *[0-9][0-9,]{0,15})?";
  private static final String DIGITS = "(?:digits?|decimals|places|bits|positions?)";
  private static final Map<Kind, Pattern> FORMS =
      Map.of(
          Kind.SIGNS,
          form("< *@ *>|\\[ *@ *\\]|\\( *@ *\\)|# *@|@:|@ ?(?:/|of) ?[0-9]{1,4}|(" + GROUPED + ")"),
          Kind.PAGE,
          form(
              "[^0-9]*\\b(?:page|p\\.|seite|block|part|sheet|section)[ :#.]*([0-9]{1,6})"
                  + OF_MORE
                  + "[^0-9]*|[-–—=*]+ *@ *[-–—=*]+"),
          Kind.COUNT,
          form(
              "[^0-9]*\\b"
                  + DIGITS
                  + "[ :#]*@"
                  + OF_MORE
                  + "[^0-9]*|[-=*(\\[# ]*@ "
                  + DIGITS
                  + "[^0-9]*"));

  static @Nullable Mark of(String text) {
    String stripped = text.strip();
    for (Kind kind : stripped.length() <= LONGEST ? Kind.values() : new Kind[0]) {
      Matcher form = Objects.requireNonNull(FORMS.get(kind)).matcher(stripped);
      for (int i = form.matches() ? form.groupCount() : 0; i > 0; i--) {
        if (form.group(i) != null) {
          return new Mark(Long.parseLong(form.group(i).replace(",", "")), kind);
        }
      }
    }
    return null;
  }

  private static Pattern form(String form) {
    return Pattern.compile(form.replace("@", NUMBER), Pattern.CASE_INSENSITIVE);
  }
}
