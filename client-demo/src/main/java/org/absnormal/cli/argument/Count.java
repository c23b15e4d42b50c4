package org.absnormal.cli.argument;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a count from 0 up as people type it: 1000000, 1_000_000, 1,000,000, 1e6 or 1M. */
public final class Count implements ITypeConverter<Long> {
  /** Leaves room to add two counts, and keeps them apart from the endless one. */
  private static final BigDecimal MAX = BigDecimal.TEN.pow(18);

  /**
   * Commas stand only between threes, and a point only before an exponent or a suffix, because 1,5
   * and 1.000 mean different numbers in different countries.
   */
  private static final Pattern FORM =
      Pattern.compile(
          "(?<whole>[0-9]++(?:_[0-9]++)*+|[1-9][0-9]{0,2}(?:,[0-9]{3})++)"
              + "(?:(?<fraction>\\.[0-9]++)?(?:e\\+?(?<exponent>[0-9]{1,3})|(?<suffix>[kmg])))?");

  @Override
  public Long convert(String text) {
    Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!form.matches()) {
      throw new TypeConversionException(
          "'" + text + "' is not a count such as 1000000, 1_000_000, 1,000,000, 1e6 or 1M");
    }
    String fraction = form.group("fraction") == null ? "" : form.group("fraction");
    BigDecimal value =
        new BigDecimal(form.group("whole").replaceAll("[_,]", "") + fraction)
            .scaleByPowerOfTen(exponent(form));
    if (value.compareTo(MAX) > 0) {
      throw new TypeConversionException("'" + text + "' is more than 1e18");
    }
    if (value.stripTrailingZeros().scale() > 0) {
      throw new TypeConversionException("'" + text + "' is not a whole number");
    }
    return value.longValueExact();
  }

  /** Writes a count for people to read, as in 1,000,000. */
  public static String format(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  private static int exponent(Matcher form) {
    if (form.group("suffix") != null) {
      return 3 * ("kmg".indexOf(form.group("suffix")) + 1);
    }
    return form.group("exponent") == null ? 0 : Integer.parseInt(form.group("exponent"));
  }
}
