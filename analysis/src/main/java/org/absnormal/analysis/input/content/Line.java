package org.absnormal.analysis.input.content;

import java.util.regex.Pattern;

/**
 * A line of text, or one piece of a line.
 *
 * @param number counted from 1
 * @param offset how many characters of the line come before this piece
 */
public record Line(long number, long offset, String text, End end) {
  /** What follows the text. */
  public enum End {
    NEXT_PIECE,
    LINE_BREAK,
    /** A line break, and a form feed at the start of the next line. */
    PAGE_BREAK,
    END_OF_FILE
  }

  private static final int QUOTED = 40;
  private static final Pattern ERROR_CELL = Pattern.compile("#(?:N/A|[A-Z/0]{3,5}[!?])");

  public boolean isContinuation() {
    return offset > 0;
  }

  public boolean isWhole() {
    return !isContinuation() && end != End.NEXT_PIECE;
  }

  /** A spreadsheet's error in place of a cell, such as #N/A, is no comment. */
  public boolean isComment() {
    String start = text.stripLeading();
    return !isContinuation() && start.startsWith("#") && !ERROR_CELL.matcher(start).lookingAt();
  }

  /** Returns how many of the characters are decimal digits, of any script. */
  public int numerals() {
    int numerals = 0;
    for (int i = 0; i < text.length(); i++) {
      numerals += Character.isDigit(text.charAt(i)) ? 1 : 0;
    }
    return numerals;
  }

  /** Returns the line's start in quotes, for a message. */
  public String quoted() {
    String shown = text.strip();
    shown = shown.length() > QUOTED ? shown.substring(0, QUOTED) + "..." : shown;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }

  /** Names one character so that it can be recognised even if it is invisible. */
  public String quoted(int index) {
    int c = text.codePointAt(index);
    return c > ' ' && c < 127 ? "'" + (char) c + "'" : "the character U+%04X".formatted(c);
  }

  public Refusal fault(String cause) {
    return new Refusal("line " + number + ": " + cause);
  }

  public Refusal fault(int index, String cause) {
    return new Refusal(
        "line " + number + ", column " + Math.max(1, offset + index + 1) + ": " + cause);
  }

  /** Refuses a line that could be read in two ways, and names the way out. */
  public Refusal doubt(String cause) {
    return fault(quoted() + " " + cause + "; name the lines to read with --input-lines");
  }
}
