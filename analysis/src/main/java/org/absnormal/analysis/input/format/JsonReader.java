package org.absnormal.analysis.input.format;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.absnormal.Digits;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Lines;
import org.absnormal.analysis.input.content.Refusal;
import org.absnormal.analysis.input.reading.DigitReader;
import org.absnormal.analysis.input.reading.RunBuffer;
import org.absnormal.analysis.input.reading.SetAside;
import org.absnormal.analysis.input.reading.TakenBase;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON with the digits in one field: a string, a long number or an array of values. The field
 * may come again in later objects, each going on "from" where the last one ended, as the digits
 * command writes it. Other fields are set aside, at any depth.
 */
final class JsonReader implements DigitReader {
  private static final Pattern OPENING = Pattern.compile("[ \\[]*+\\{ *\"");
  private static final Pattern BASE = Pattern.compile("\"(?:base|radix)\" *: *\"?([0-9]{1,9})");
  private static final int OPENING_LINES = 8;
  private static final long ABSENT = -1;

  /** Another field with so many digits is a second number. */
  private static final int SECOND_NUMBER = 200;

  private enum Form {
    STRING,
    NUMBER,
    ARRAY
  }

  private final Lines lines;
  private final JsonTokens json;
  private final JsonField field;
  private final TakenBase base;
  private final RunBuffer run;
  private final SetAside setAside = new SetAside();
  private long declaredBase;
  private long from = ABSENT;
  private long skipped;
  private long read;
  private long readBeforeField;
  private Form form = Form.STRING;
  private boolean ended;

  JsonReader(Lines lines, @Nullable Integer given) throws IOException {
    String sample = lines.sample().stream().map(Line::text).collect(Collectors.joining());
    // A base may follow the digits. It is checked again when it is reached.
    Matcher declaration = BASE.matcher(sample);
    declaredBase = declaration.find() ? Long.parseLong(declaration.group(1)) : ABSENT;
    lines.skip(start(lines.sample()));
    this.lines = lines;
    json = new JsonTokens(lines);
    field = JsonField.choose(sample, declaredBase != ABSENT);
    if (!findDigits()) {
      throw new Refusal("it is JSON with no field of digits");
    }
    if (declaredBase != ABSENT) {
      base = TakenBase.declared(declaredBase, given);
    } else {
      base = given != null ? TakenBase.given(given) : field.evidence().infer(List.of(), whole());
    }
    for (int i = 0; i < field.whole().length(); i++) {
      json.character();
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
    return (field.isOurs() ? "JSON" : "JSON field \"" + field.name() + "\"")
        + (field.whole().isEmpty() ? "" : " after '" + field.whole() + "'");
  }

  @Override
  public String setAside() {
    return setAside.report();
  }

  @Override
  public long skipped() {
    return skipped;
  }

  @Override
  public Digits next() throws IOException {
    boolean values = base.value() > Character.MAX_RADIX;
    while (!ended && !run.isFull()) {
      long digit = form == Form.ARRAY ? nextElement() : values ? nextValue() : nextCharacter();
      if (digit == ABSENT) {
        nextField();
      } else if (digit >= base.value()) {
        throw json.fault(
            base.noDigit(form == Form.ARRAY || values ? Long.toString(digit) : json.last()));
      } else {
        run.add((int) digit);
        read++;
        lines.gaveDigits();
      }
    }
    return run.take();
  }

  private String whole() {
    return field.whole().replaceAll("[-.]", "");
  }

  /** Passes over comments, and the fence of a block copied from Markdown. */
  private static int start(List<Line> sample) {
    return (int)
        sample.stream().takeWhile(line -> line.text().matches(" *((#|//|```).*)?")).count();
  }

  private long nextCharacter() throws IOException {
    if (form == Form.NUMBER && ",]}".indexOf(json.peek()) >= 0) {
      return ABSENT;
    }
    char c = json.character();
    // Above base 10, spaces could as well part decimal values.
    while ((c == ' ' && base.value() <= 10) || (c == '\\' && "nr".indexOf(json.character()) >= 0)) {
      c = json.character();
    }
    int value = c < 128 ? Character.digit(c, Character.MAX_RADIX) : -1;
    return c == '"' ? ABSENT : value < 0 ? Integer.MAX_VALUE : value;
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
    return json.fieldValue();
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

  /** Moves to the start of the next digits, if there are any, and sets aside what comes before. */
  private boolean findDigits() throws IOException {
    long aside = 0;
    for (int c = json.peek(); c != JsonTokens.END; c = json.peek()) {
      json.take((char) c);
      String text = c == '"' ? json.restOfString() : "";
      if (!json.take(':')) {
        long numerals = c == '"' ? json.numeralsOfString() : Character.isDigit(c) ? 1 : 0;
        setAside.add("other fields", json.line(), numerals);
        aside += numerals;
        if (aside >= Math.max(SECOND_NUMBER, read / 2) && read > 0 && !field.isOurs()) {
          throw json.fault("a second field holds many digits; keep one");
        }
      } else if (text.equals("base") || text.equals("radix")) {
        declaredBase = json.fieldValue();
      } else if (text.equals("from")) {
        from = json.fieldValue();
      } else if (text.equals("exponent") || text.equals("exp")) {
        throw json.fault("an exponent in a field of its own may move the point");
      } else if (text.equals(field.name()) && enter()) {
        return true;
      } else {
        aside = 0;
      }
    }
    return false;
  }

  /** Moves past the quote or the bracket that opens the digits. */
  private boolean enter() throws IOException {
    form = json.take('[') ? Form.ARRAY : json.take('"') ? Form.STRING : Form.NUMBER;
    return form != Form.NUMBER || !field.quoted();
  }
}
