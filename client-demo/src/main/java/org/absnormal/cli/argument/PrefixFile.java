package org.absnormal.cli.argument;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.absnormal.Generator;
import org.absnormal.cli.terminal.CommandException;

/**
 * Reads the file of {@code --prefix @FILE} as one value. Left to picocli, each of its words would
 * be an argument, and its byte-order mark a part of the first.
 */
public final class PrefixFile {
  /** The longest prefix, as one bit on each Windows line in UTF-32, and room for comments. */
  private static final int MAX_BYTES = 16 * Generator.MAX_PREFIX_BITS;

  /** Widest first, since UTF-32's byte-order mark begins like that of UTF-16. */
  private static final List<Charset> WIDE =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  /** What any file of arguments may hold besides its words. */
  private static final Pattern COMMENTS_AND_QUOTES = Pattern.compile("#.*|[\"']");

  private static final Pattern OPTION = Pattern.compile("\\s--[a-z]");

  private PrefixFile() {}

  /**
   * Returns the arguments with the file's text in place of its name. A file that goes on with other
   * options is a file of arguments, and is left to picocli.
   *
   * @throws CommandException if the file cannot be read
   */
  public static String[] expand(String... args) {
    String joined = PrefixOptions.NAME + "=";
    List<String> expanded = new ArrayList<>();
    String previous = "";
    for (String arg : args) {
      if (arg.startsWith(joined + "@")) {
        expanded.add(joined + read(arg.substring(joined.length() + 1)));
      } else if (arg.startsWith("@") && previous.equals(PrefixOptions.NAME)) {
        String text = read(arg.substring(1));
        // The blank keeps the text from being taken for an option or for another file's name.
        expanded.add(OPTION.matcher(text).find() ? arg : " " + text);
      } else {
        expanded.add(arg);
      }
      previous = arg;
    }
    return expanded.toArray(String[]::new);
  }

  private static String read(String file) {
    byte[] bytes;
    try (InputStream in = new FileInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw CommandException.usage("--prefix: cannot read " + e.getMessage());
    }
    if (bytes.length > MAX_BYTES) {
      throw CommandException.usage(
          "--prefix: %s is too long for a prefix, which has at most %s bits"
              .formatted(file, Count.format(Generator.MAX_PREFIX_BITS)));
    }
    String text = COMMENTS_AND_QUOTES.matcher(new String(bytes, charset(bytes))).replaceAll(" ");
    if (text.replace('\uFEFF', ' ').isBlank()) {
      throw CommandException.usage("--prefix: " + file + " holds no digits");
    }
    return text;
  }

  /** Such a file begins with a byte-order mark or with ASCII, and either shows a wide encoding. */
  private static Charset charset(byte[] bytes) {
    for (Charset charset : WIDE) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (bytes.length >= mark.length) {
        String first = new String(bytes, 0, mark.length, charset);
        // Some decoders drop the mark.
        if (first.matches("[\\uFEFF\\t-~]?")) {
          return charset;
        }
      }
    }
    return UTF_8;
  }
}
