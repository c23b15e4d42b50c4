package org.absnormal.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.absnormal.NumberName;
import org.absnormal.benchmark.ScalingBenchmark.Size;

/** Draws time against bits on logarithmic axes, as SVG. */
final class ScalingPlot {
  private static final String[] TIMES = {
    "1 ms", "10 ms", "0.1 s", "1 s", "10 s", "100 s", "1000 s"
  };

  private final StringBuilder svg = new StringBuilder();
  private int lines;

  private ScalingPlot() {}

  static String of(List<Size> sizes) {
    ScalingPlot plot = new ScalingPlot();
    plot.add("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 640 420' width='640'");
    plot.add("  font-family='sans-serif' font-size='13' fill='#333'>");
    plot.add("<title>Wall time against bits, on logarithmic axes</title>");
    plot.add("<rect width='640' height='420' fill='white'/>");
    for (int i = 0; i < TIMES.length; i++) {
      double y = y(Math.pow(10, i - 3));
      plot.add("<path d='M70 %.0fH610' stroke='#e4e4e4'/>", y);
      plot.add("<text x='62' y='%.0f' text-anchor='end'>%s</text>", y + 4, TIMES[i]);
    }
    for (int power = 5; power <= 8; power++) {
      plot.add("<path d='M%d 20V380' stroke='#e4e4e4'/>", x(power));
      plot.add(
          "<text x='%d' y='402' text-anchor='middle'>10%c bits</text>",
          x(power), "⁵⁶⁷⁸".charAt(power - 5));
    }
    plot.add("<path d='M70 380L610 200' stroke='#999' stroke-dasharray='4 4'/>");
    plot.add("<text x='500' y='256' fill='#777'>linear growth</text>");
    plot.line(sizes, "z, with JVM start", "#7e22ce", size -> size.wall(NumberName.BALANCED));
    plot.line(
        sizes, "x, on two cores, with JVM start", "#1558b0", size -> size.wall(NumberName.LZ));
    plot.line(sizes, "GMP, only converting the same bits", "#c2410c", Size::gmp);
    plot.line(sizes, "MPFR, as many bits of π", "#15803d", Size::pi);
    plot.add("</svg>");
    return plot.svg.toString();
  }

  private void line(List<Size> sizes, String name, String colour, ToDoubleFunction<Size> time) {
    StringBuilder points = new StringBuilder();
    for (Size size : sizes.stream().filter(each -> time.applyAsDouble(each) > 0).toList()) {
      double y = y(time.applyAsDouble(size));
      add("<circle cx='%d' cy='%.1f' r='3.5' fill='%s'/>", x(size.power()), y, colour);
      points.append(String.format(Locale.ROOT, "%d,%.1f ", x(size.power()), y));
    }
    add("<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>", points, colour);
    add("<text x='84' y='%d' fill='%s'>● %s</text>", 38 + 17 * lines++, colour, name);
  }

  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private static int x(int power) {
    return 70 + 180 * (power - 5);
  }

  private static double y(double seconds) {
    return 380 - 60 * (Math.log10(seconds) + 3);
  }
}
