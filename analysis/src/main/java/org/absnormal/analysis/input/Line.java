package org.absnormal.analysis.input;

/**
 * A line of text, or one piece of a very long line.
 *
 * @param number counted from 1
 * @param offset how many characters of the line come before this piece
 * @param closed whether a line break follows
 */
record Line(long number, long offset, String text, boolean closed) {
  private static final int QUOTED = 40;

  boolean isContinuation() {
    return offset > 0;
  }

  boolean isComment() {
    return !isContinuation() && text.stripLeading().startsWith("#");
  }

  /** Returns the line's start in quotes, for a message. */
  String quoted() {
    String shown = text.strip();
    return "'" + (shown.length() > QUOTED ? shown.substring(0, QUOTED) + "..." : shown) + "'";
  }

  /** Names one character so that it can be recognised even if it is invisible. */
  String quoted(int index) {
    int c = text.codePointAt(index);
    return c > ' ' && c < 127 ? "'" + (char) c + "'" : "the character U+%04X".formatted(c);
  }

  InputException fault(String cause) {
    return new InputException("line " + number + ": " + cause);
  }

  InputException fault(int index, String cause) {
    return new InputException("line " + number + ", column " + (offset + index + 1) + ": " + cause);
  }
}
