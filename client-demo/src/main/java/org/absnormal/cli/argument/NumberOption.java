package org.absnormal.cli.argument;

import org.absnormal.NumberName;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code --number}, for any command to take as a {@code @Mixin}. */
public final class NumberOption {
  @Option(
      names = "--number",
      paramLabel = "NAME",
      converter = Name.class,
      description =
          "lz (the default), the number of Lutz and Mayordomo, or balanced, whose digits are even"
              + " at every length.")
  private @Nullable NumberName name;

  /** Returns whether {@code --number} was typed. */
  public boolean isGiven() {
    return name != null;
  }

  /** Returns the number that was chosen, or the default. */
  public NumberName name() {
    return name == null ? NumberName.LZ : name;
  }

  static final class Name implements ITypeConverter<NumberName> {
    @Override
    public NumberName convert(String text) {
      try {
        return NumberName.parse(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}
