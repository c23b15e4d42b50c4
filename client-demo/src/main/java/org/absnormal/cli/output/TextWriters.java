package org.absnormal.cli.output;

import java.util.List;
import org.absnormal.Digits;
import org.absnormal.cli.terminal.Console;

/** The text formats that programs read. */
final class TextWriters {
  private TextWriters() {}

  static DigitWriter json(Console console, Excerpt excerpt, int base) {
    if (excerpt.follows()) {
      return new JsonLines(console, excerpt.from());
    }
    List<Integer> bases = excerpt.bases();
    return new Enclosed(
        console,
        (base == bases.get(0) ? "[" : " ") + openObject(base, excerpt.from()),
        base == bases.get(bases.size() - 1) ? "\"}]\n" : "\"},\n");
  }

  private static String openObject(int base, long from) {
    return "{\"base\":" + base + ",\"from\":" + from + ",\"digits\":\"";
  }

  /** All the digits in one string, between an opening and a closing. */
  static final class Enclosed implements DigitWriter {
    private final Console console;
    private final String opening;
    private final String closing;
    private boolean begun;

    Enclosed(Console console, String opening, String closing) {
      this.console = console;
      this.opening = opening;
      this.closing = closing;
    }

    @Override
    public void write(Digits run) {
      String separator = run.base() > Character.MAX_RADIX ? " " : "";
      console.write((begun ? separator : opening) + run);
      begun = true;
    }

    @Override
    public void end() {
      console.write(begun ? closing : opening + closing);
    }
  }

  /** An object on a line for each run, since an array without end could not be parsed. */
  private static final class JsonLines implements DigitWriter {
    private final Console console;
    private long position;

    JsonLines(Console console, long from) {
      this.console = console;
      this.position = from;
    }

    @Override
    public void write(Digits run) {
      console.write(openObject(run.base(), position) + run + "\"}\n");
      position += run.length();
    }
  }

  /** Lines "n a(n)" under a comment that names the base. */
  static final class Bfile implements DigitWriter {
    private static final int BUFFER = 1 << 16;

    private final Console console;
    private final StringBuilder text = new StringBuilder();
    private long position;

    Bfile(Console console, int base, long from) {
      this.console = console;
      this.position = from;
      text.append("# Digits after the point in base ").append(base).append('\n');
    }

    @Override
    public void write(Digits run) {
      for (int i = 0; i < run.length(); i++) {
        text.append(++position).append(' ').append(run.digitAt(i)).append('\n');
        if (text.length() >= BUFFER) {
          drain();
        }
      }
      drain();
    }

    @Override
    public void end() {
      drain();
    }

    private void drain() {
      console.write(text.toString());
      text.setLength(0);
    }
  }
}
