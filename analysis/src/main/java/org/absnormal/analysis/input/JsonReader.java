package org.absnormal.analysis.input;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.absnormal.Digits;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JSON that the digits command writes for one base: objects with "base", "from" and
 * "digits", each going on where the last one ended. The digits may also be an array of values.
 * Other fields are passed over, at any depth.
 */
final class JsonReader implements DigitReader {
  private static final Pattern OPENING = Pattern.compile("[ \\[]*+\\{ *\"");
  private static final Pattern BASE = Pattern.compile("\"base\" *: *\"?([0-9]{1,9})");
  private static final int OPENING_LINES = 8;
  private static final long ABSENT = -1;

  private final JsonTokens json;
  private final TakenBase base;
  private final RunBuffer run;
  private long declaredBase = ABSENT;
  private long from = ABSENT;
  private long skipped;
  private long read;
  private long readBeforeField;
  private boolean array;
  private boolean ended;

  JsonReader(Lines lines, @Nullable Integer given) throws IOException {
    lines.skip(start(lines.sample()));
    json = new JsonTokens(lines);
    if (!findDigits()) {
      throw new InputException("it is JSON with no \"digits\" field");
    }
    if (declaredBase == ABSENT) {
      declaredBase = laterBase(lines.sample());
    }
    if (declaredBase != ABSENT) {
      base = TakenBase.declared(declaredBase, given);
    } else if (given != null) {
      base = TakenBase.given(given);
    } else {
      throw BaseEvidence.doubt("no \"base\" comes before its \"digits\"");
    }
    run = new RunBuffer(base.value());
    skipped = Math.max(0, from);
  }

  static boolean recognises(List<Line> sample) {
    String start =
        sample.stream()
            .skip(start(sample))
            .map(Line::text)
            .filter(text -> !text.isBlank())
            .limit(OPENING_LINES)
            .collect(Collectors.joining());
    return OPENING.matcher(start).lookingAt();
  }

  @Override
  public TakenBase base() {
    return base;
  }

  @Override
  public String format() {
    return "JSON";
  }

  @Override
  public long skipped() {
    return skipped;
  }

  @Override
  public Digits next() throws IOException {
    boolean values = base.value() > Character.MAX_RADIX;
    while (!ended && !run.isFull()) {
      long digit = array ? nextElement() : values ? nextValue() : nextCharacter();
      if (digit == ABSENT) {
        nextField();
      } else if (digit >= base.value()) {
        throw json.fault(base.noDigit(array || values ? Long.toString(digit) : json.last()));
      } else {
        run.add((int) digit);
        read++;
      }
    }
    return run.take();
  }

  /** Passes over comments, and the fence of a block copied from Markdown. */
  private static int start(List<Line> sample) {
    return (int)
        sample.stream().takeWhile(line -> line.text().matches(" *((#|//|```).*)?")).count();
  }

  /** Looks ahead for a base that follows the digits. It is checked again when it is reached. */
  private static long laterBase(List<Line> sample) {
    Matcher field = BASE.matcher(sample.stream().map(Line::text).collect(Collectors.joining()));
    return field.find() ? Long.parseLong(field.group(1)) : ABSENT;
  }

  private long nextCharacter() throws IOException {
    char c = json.character();
    return c == '"' ? ABSENT : Notation.valueOf(c);
  }

  private long nextValue() throws IOException {
    return json.take('"') ? ABSENT : json.number();
  }

  private long nextElement() throws IOException {
    if (json.take(']')) {
      return ABSENT;
    }
    if (read > readBeforeField && !json.take(',')) {
      throw json.fault("a comma is missing");
    }
    return json.number();
  }

  private void nextField() throws IOException {
    from = ABSENT;
    ended = !findDigits();
    if (declaredBase != ABSENT && declaredBase != base.value()) {
      throw json.fault(
          "it declares base %s, after digits read in base %s; give the digits of one base"
              .formatted(declaredBase, base.value()));
    }
    if (!ended && from != skipped + read) {
      throw json.fault("these digits do not go on \"from\" " + (skipped + read));
    }
    // Sorted keys put the one object's offset after its digits.
    if (ended && readBeforeField == 0 && from != ABSENT) {
      skipped = from;
    }
    readBeforeField = read;
  }

  /** Moves past the quote or the bracket that opens the next digits, if there are any. */
  private boolean findDigits() throws IOException {
    for (int c = json.peek(); c != JsonTokens.END; c = json.peek()) {
      json.take((char) c);
      String key = c == '"' ? json.restOfString() : "";
      switch (json.take(':') ? key : "") {
        case "base" -> declaredBase = json.fieldValue();
        case "from" -> from = json.fieldValue();
        case "digits" -> {
          array = json.take('[');
          if (array || json.take('"')) {
            return true;
          }
        }
        default -> {}
      }
    }
    return false;
  }
}
