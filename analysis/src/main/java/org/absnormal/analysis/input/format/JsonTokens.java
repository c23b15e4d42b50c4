package org.absnormal.analysis.input.format;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.absnormal.analysis.input.content.Line;
import org.absnormal.analysis.input.content.Line.End;
import org.absnormal.analysis.input.content.Lines;
import org.absnormal.analysis.input.content.Refusal;

/**
 * The tokens of JSON, with strings left to the caller. JSON libraries hold a whole string in
 * memory, and here one string may be all the digits.
 */
final class JsonTokens {
  static final int END = -1;

  /** Longer than any key or number that matters. */
  private static final int KEPT = 32;

  private static final Pattern WHOLE = Pattern.compile("[0-9]{1,18}");

  private final Lines lines;
  private final Deque<Character> closers = new ArrayDeque<>();
  private Line line = new Line(1, 0, "", End.NEXT_PIECE);
  private int at;
  private long numerals;

  JsonTokens(Lines lines) {
    this.lines = lines;
  }

  /** Returns the next character that is no space, without taking it. */
  int peek() throws IOException {
    while (advance() && line.text().charAt(at) == ' ') {
      at++;
    }
    if (advance()) {
      return line.text().charAt(at);
    }
    if (!closers.isEmpty()) {
      throw truncated();
    }
    return END;
  }

  /** Takes the next character if it is this one. */
  boolean take(char expected) throws IOException {
    if (peek() != expected) {
      return false;
    }
    at++;
    if (expected == '{' || expected == '[') {
      closers.push(expected == '{' ? '}' : ']');
    } else if ((expected == '}' || expected == ']')
        && !Character.valueOf(expected).equals(closers.poll())) {
      throw fault("'" + expected + "' closes nothing");
    }
    return true;
  }

  /** Takes the next character of a string. */
  char character() throws IOException {
    if (!advance()) {
      throw truncated();
    }
    return line.text().charAt(at++);
  }

  /** Takes the rest of a string, and returns its start. */
  String restOfString() throws IOException {
    StringBuilder text = new StringBuilder();
    numerals = 0;
    for (char c = character(); c != '"'; c = character()) {
      numerals += Character.isDigit(c) ? 1 : 0;
      text.append(c == '\\' ? character() : c).setLength(Math.min(text.length(), KEPT));
    }
    return text.toString();
  }

  /** Returns how many decimal digits the string last taken holds. */
  long numeralsOfString() {
    return numerals;
  }

  Line line() {
    return line;
  }

  /** Takes a whole number from 0 up. */
  long number() throws IOException {
    StringBuilder text = new StringBuilder();
    while (peek() != END && ",]}\"".indexOf(peek()) < 0 && text.length() < KEPT) {
      text.append(character());
      if (advance() && line.text().charAt(at) == ' ') {
        break;
      }
    }
    return parse(text.toString());
  }

  /** Takes a whole number from 0 up, which some programs put in quotes. */
  long fieldValue() throws IOException {
    return take('"') ? parse(restOfString()) : number();
  }

  private long parse(String number) {
    if (number.length() == 1 && number.charAt(0) >= '0' && number.charAt(0) <= '9') {
      return Character.digit(number.charAt(0), 10);
    }
    String whole = number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
    if (!WHOLE.matcher(whole).matches()) {
      throw fault("'" + number + "' is not a whole number");
    }
    return Long.parseLong(whole);
  }

  /** Names the character last taken. */
  String last() {
    return line.quoted(at - 1);
  }

  Refusal fault(String cause) {
    return line.fault(Math.max(0, at - 1), cause);
  }

  private Refusal truncated() {
    return line.fault("the JSON is truncated");
  }

  private boolean advance() throws IOException {
    while (at == line.text().length()) {
      Line next = lines.next();
      if (next == null) {
        return false;
      }
      line = next;
      at = 0;
    }
    return true;
  }
}
