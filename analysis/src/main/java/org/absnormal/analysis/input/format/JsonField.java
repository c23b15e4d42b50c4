package org.absnormal.analysis.input.format;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.absnormal.analysis.input.content.Refusal;
import org.absnormal.analysis.input.reading.BaseEvidence;

/**
 * The field of a JSON file that holds the digits, as the file's start shows it.
 *
 * @param quoted whether quotes or brackets enclose it, as they do not a number
 * @param whole its integer part and point, or nothing if it has no point
 * @param digits its value after those, as far as the sample goes
 */
record JsonField(String name, boolean array, boolean quoted, String whole, String digits) {
  /** A count, a date or a version has fewer digits. */
  private static final int MANY = 20;

  private static final String OURS = "digits";
  private static final Pattern FIELD =
      Pattern.compile(
          "\"([^\"\\\\]{1,32})\" *+: *+(?:\\[([0-9., \"]*+)"
              + "|(\")?+(-?(?:0x)?[0-9a-fA-F]{0,16}+\\.)?([0-9a-zA-Z \\\\]*+))");

  /** Takes the longest field of digits, or "digits" where that is no mere count. */
  static JsonField choose(String sample, boolean declaresBase) {
    List<JsonField> fields =
        FIELD.matcher(sample).results().map(JsonField::of).filter(JsonField::mayBeDigits).toList();
    JsonField longest = fields.stream().max(Comparator.comparingInt(JsonField::size)).orElse(null);
    for (JsonField field : fields) {
      boolean outdone = longest != null && longest.size() >= MANY && field.size() < MANY;
      if (field.name.equals(OURS) && (!outdone || (declaresBase && field.isSpelled()))) {
        return field;
      }
    }
    if (longest == null || longest.size() == 0 || (longest.size() < MANY && fields.size() > 1)) {
      throw new Refusal("it is JSON with no \"digits\" field, and no other that holds many digits");
    }
    for (JsonField other : fields) {
      if (!other.name.equals(longest.name) && other.size() >= Math.max(MANY, longest.size() / 2)) {
        throw new Refusal(
            "it is JSON in which both \"%s\" and \"%s\" may be the digits; keep one"
                .formatted(longest.name, other.name));
      }
    }
    return longest;
  }

  private static JsonField of(MatchResult field) {
    return field.group(2) != null
        ? new JsonField(field.group(1), true, true, "", field.group(2))
        : new JsonField(
            field.group(1),
            false,
            field.group(3) != null,
            Objects.requireNonNullElse(field.group(4), ""),
            field.group(5));
  }

  /** A short whole number is a count. */
  private boolean mayBeDigits() {
    return quoted || !whole.isEmpty() || digits.length() >= MANY;
  }

  boolean isOurs() {
    return name.equals(OURS);
  }

  BaseEvidence evidence() {
    BaseEvidence evidence = new BaseEvidence();
    if (array) {
      Matcher value = Pattern.compile("(?<![0-9.])[0-9]{1,9}").matcher(digits);
      value.results().forEach(found -> evidence.add(Long.parseLong(found.group())));
    } else if (!mayBeValues()) {
      digits
          .replaceAll("\\\\.| ", "")
          .chars()
          .forEach(c -> evidence.add(Character.digit(c, Character.MAX_RADIX)));
    }
    return evidence;
  }

  /** "14 15 92" may be decimal digits in groups, or three digits of a larger base. */
  private boolean mayBeValues() {
    return digits.contains(" ")
        && Arrays.stream(digits.strip().split(" +", -1))
            .allMatch(word -> word.matches("0|[1-9][0-9]{0,4}"));
  }

  /** Returns how many digits it shows, or 0 if it is words. */
  private int size() {
    int numerals = (int) digits.chars().filter(Character::isDigit).count();
    return array || 5 * numerals >= digits.length() ? numerals : 0;
  }

  /** Returns whether it is more than one decimal number, and so no count. */
  private boolean isSpelled() {
    return array || !digits.matches("[0-9]*");
  }
}
