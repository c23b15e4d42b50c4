package org.absnormal.analysis.report.html;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** A plot's range in one direction, with its round marks. */
record Axis(double low, double high, boolean logarithmic, List<Tick> ticks) {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  record Tick(double value, String label) {}

  /** Marks at most about so many multiples of 1, 2 or 5 times a power of ten, from 1 up. */
  static Axis linear(double low, double high, int marks) {
    return linear(low, high, marks, Axis::brief);
  }

  static Axis linear(double low, double high, int marks, DoubleFunction<String> label) {
    double top = high > low ? high : low + 1;
    double least = Math.max(1, (top - low) / marks);
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double step =
        power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    List<Tick> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(low / step); i * step <= top; i++) {
      ticks.add(new Tick(i * step, label.apply(i * step)));
    }
    return new Axis(low, top, false, ticks);
  }

  /** Marks at most about so many powers of 10, or of 2. */
  static Axis logarithmic(double low, double high, int radix, int marks) {
    double top = high > low ? high : low * radix;
    int first = (int) Math.ceil(Math.log(low) / Math.log(radix) - 1e-9);
    int last = (int) Math.floor(Math.log(top) / Math.log(radix) + 1e-9);
    int every = Math.max(1, (last - first + marks) / marks);
    List<Tick> ticks = new ArrayList<>();
    for (int exponent = first; exponent <= last; exponent++) {
      if (exponent % every == 0) {
        double value = Math.pow(radix, exponent);
        ticks.add(new Tick(value, radix == 10 ? powerOfTen(exponent) : times(value)));
      }
    }
    return new Axis(low, top, true, ticks);
  }

  /** Returns where a value lies, from 0 to 1. One beyond the range lies at its edge. */
  double place(double value) {
    double within = Math.max(low, Math.min(high, value));
    return logarithmic
        ? Math.log(within / low) / Math.log(high / low)
        : (within - low) / (high - low);
  }

  private static String times(double factor) {
    return factor < 1 ? "1/" + Math.round(1 / factor) : brief(factor) + "×";
  }

  private static String brief(double value) {
    int thousands = (int) Math.max(0, Math.min(3, Math.log10(Math.abs(value)) / 3));
    BigDecimal shown = new BigDecimal(value / Math.pow(1000, thousands), new MathContext(4));
    String number = shown.stripTrailingZeros().toPlainString().replace('-', '−');
    return (number + " kMG".charAt(thousands)).strip();
  }

  private static String powerOfTen(int exponent) {
    StringBuilder text = new StringBuilder(exponent < 0 ? "10⁻" : "10");
    Integer.toString(Math.abs(exponent))
        .chars()
        .forEach(c -> text.append(SUPERSCRIPTS.charAt(c - '0')));
    return exponent == 0 ? "1" : text.toString();
  }
}
