package org.absnormal.cli.argument;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.absnormal.Digits;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * The value of {@code --base}: 10, 2,3,10 or 2-16. An option of this type needs no converter.
 *
 * @param values in the order typed, each once
 */
public record Bases(List<Integer> values) {
  /** Copies the list. */
  public Bases {
    values = List.copyOf(values);
  }

  /** Reads bases and ranges of bases, with commas between. */
  public static Bases parse(String text) {
    Set<Integer> values = new LinkedHashSet<>();
    for (String part : text.split(",", -1)) {
      if (!part.matches(" *[0-9]+ *(- *[0-9]+ *)?")) {
        throw new TypeConversionException(
            "'" + text + "' is not a base or a list such as 10, 2,3,10 or 2-16");
      }
      String[] ends = part.split("-", -1);
      int first = parseOne(ends[0]);
      int last = parseOne(ends[ends.length - 1]);
      if (first > last) {
        throw new TypeConversionException("the range " + part + " runs backwards");
      }
      IntStream.rangeClosed(first, last).forEach(values::add);
    }
    return new Bases(List.copyOf(values));
  }

  private static int parseOne(String text) {
    int base = text.strip().matches("[0-9]{1,9}") ? Integer.parseInt(text.strip()) : 0;
    if (base < 2 || base > Digits.MAX_BASE) {
      throw new TypeConversionException(
          "'" + text + "' is not a base from 2 to " + Digits.MAX_BASE);
    }
    return base;
  }

  /** The converter of an option that takes one base. */
  public static final class One implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return parseOne(text);
    }
  }
}
