package org.absnormal.cli.output;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import org.absnormal.Standing;
import org.absnormal.cli.argument.Count;
import org.absnormal.cli.terminal.Console;

/** Writes standings as they come, under one heading. */
public final class CapitalWriter {
  private static final String TABLE_ROW = "%11s %6s %12s %11s %16s %16s\n";

  /** The values of {@code capital --format}. */
  public enum Format {
    TABLE,
    CSV,
    JSON;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Console console;
  private final Format format;
  private boolean begun;

  public CapitalWriter(Console console, Format format) {
    this.console = console;
    this.format = format;
  }

  public void write(long bits, List<Standing> standings) {
    String rows =
        switch (format) {
          case TABLE -> standings.stream().map(each -> tableRow(bits, each)).collect(joining());
          case CSV -> standings.stream().map(each -> csvRow(bits, each)).collect(joining());
          case JSON ->
              standings.stream()
                  .map(CapitalWriter::jsonObject)
                  .collect(joining(",", "{\"bits\":" + bits + ",\"standings\":[", "]}"));
        };
    console.write((begun ? separator() : heading()) + rows);
    begun = true;
  }

  public void end() {
    console.write((begun ? "" : heading()) + (format == Format.JSON ? "]\n" : ""));
  }

  private String heading() {
    return switch (format) {
      case TABLE ->
          String.format(
              TABLE_ROW, "bits", "base", "digits", "phrases", "log2 capital", "log2 stake");
      case CSV -> "bits,base,digits,phrases,log2_capital,log2_stake\n";
      case JSON -> "[";
    };
  }

  private String separator() {
    return format == Format.JSON ? ",\n " : "";
  }

  private static String tableRow(long bits, Standing standing) {
    return String.format(
        TABLE_ROW,
        Count.format(bits),
        standing.base(),
        Count.format(standing.digits()),
        Count.format(standing.phrases()),
        decimals(standing.log2Capital()),
        standing.entered() ? decimals(standing.log2Stake()) : "not entered");
  }

  private static String csvRow(long bits, Standing standing) {
    return bits + "," + fill("%s,%s,%s,%s,%s\n", standing);
  }

  private static String jsonObject(Standing standing) {
    return fill(
            "{\"base\":%s,\"digits\":%s,\"phrases\":%s,\"log2Capital\":%s,\"log2Stake\":%s",
            standing)
        + ",\"entered\":"
        + standing.entered()
        + "}";
  }

  private static String fill(String pattern, Standing standing) {
    return pattern.formatted(
        standing.base(),
        standing.digits(),
        standing.phrases(),
        decimals(standing.log2Capital()),
        decimals(standing.log2Stake()));
  }

  /** A capital of exactly 1 may have a rounded logarithm just below 0. */
  private static String decimals(double value) {
    String text = String.format(Locale.ROOT, "%.4f", value);
    return text.equals("-0.0000") ? "0.0000" : text;
  }
}
