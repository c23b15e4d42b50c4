package org.absnormal.cli.command;

import static java.util.Objects.requireNonNull;
import static org.absnormal.NormalNumber.ENDLESS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.absnormal.Digits;
import org.absnormal.analysis.report.ReportFormat;
import org.absnormal.analysis.statistics.Analysis;
import org.absnormal.analysis.statistics.Analyzer;
import org.absnormal.cli.argument.Bases;
import org.absnormal.cli.argument.Count;
import org.absnormal.cli.output.ReportFile;
import org.absnormal.cli.source.Lengths;
import org.absnormal.cli.source.Source;
import org.absnormal.cli.source.SourceOptions;
import org.absnormal.cli.terminal.CommandException;
import org.absnormal.cli.terminal.Console;
import org.absnormal.cli.terminal.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import reactor.core.publisher.Flux;

/** The {@code analyze} command. */
@Command(
    name = "analyze",
    description = "Test a number's digits in many bases, and plot them.",
    footer = {
      "  absnormal analyze",
      "  absnormal analyze --number balanced --html balanced.html",
      "  absnormal analyze --bits 10M --base 2,3,10 --format json",
      "  absnormal analyze --input pi.txt --html pi.html",
      "  absnormal analyze --input cantor.txt --input-base 3 --base 2-10"
    })
public final class AnalyzeCommand implements Callable<Integer> {
  private static final long DEFAULT_BITS = 1_000_000;

  private enum Format {
    TABLE(ReportFormat.TABLE),
    JSON(ReportFormat.JSON);

    private final ReportFormat report;

    Format(ReportFormat report) {
      this.report = report;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Console console;

  @Option(
      names = "--bits",
      paramLabel = "N",
      converter = Count.class,
      description = "Bits to read, as in 1000000, 1e6 or 1M (default: 1M; all of a file).")
  private @Nullable Long bits;

  @Option(
      names = "--base",
      paramLabel = "LIST",
      description = "Bases, as in 10, 2,3,10 or 2-16 (default: 2-16, and a file's own).")
  private @Nullable Bases bases;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private Format format = Format.TABLE;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a self-contained report with plots.")
  private @Nullable Path html;

  @Mixin private SourceOptions sourceOptions = new SourceOptions();

  /** Creates the command for a run on these streams. */
  public AnalyzeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (bits != null && bits == 0) {
      throw CommandException.usage("--bits must be at least 1");
    }
    ReportFile report = html == null ? null : ReportFile.check(html);
    String name;
    Digits digits;
    try (Source source = sourceOptions.open(console)) {
      name = source.name();
      digits = read(source);
    }
    Analyzer analyzer = Analyzer.create().name(name).plots(report != null);
    Analysis analysis = analyze(bases == null ? analyzer : analyzer.bases(bases.values()), digits);
    // The report comes first, since a reader such as head may end the command.
    if (report != null) {
      report.write(requireNonNull(ReportFormat.HTML.render(analysis).block()));
      console.note("wrote " + html);
    }
    console.out().println(format.report.render(analysis).block());
    return 0;
  }

  private Analysis analyze(Analyzer analyzer, Digits digits) {
    long total =
        analyzer.basesFor(digits.base()).stream()
            .mapToLong(base -> Lengths.convert(digits.length(), digits.base(), base))
            .sum();
    AtomicLong done = new AtomicLong();
    Progress progress = Progress.show(console, "digits", total, done::get);
    try (progress) {
      return requireNonNull(
          analyzer
              .doOnBase(one -> done.addAndGet(one.digits()))
              .analyze(Flux.just(digits))
              .block());
    }
  }

  /** Reads the digits first, so that a length that cannot be had is refused before any work. */
  private Digits read(Source source) {
    long length = source.lengthOf(bits != null ? bits : source.isFile() ? ENDLESS : DEFAULT_BITS);
    long most = source.lengthOf(Analyzer.bitsFitting(Runtime.getRuntime().maxMemory()));
    if (length > most && !source.isFile()) {
      throw tooMany(most, source);
    }
    List<Digits> runs = new ArrayList<>();
    source.read(Math.min(length, most + 1)).doOnNext(runs::add).blockLast();
    Digits digits = Digits.concat(source.base(), runs);
    if (digits.length() > most) {
      throw tooMany(most, source);
    }
    if (length != ENDLESS && digits.length() < length) {
      throw new CommandException(
          "%s holds only %s of the %s digits that --bits asks for; leave it out to read them all"
              .formatted(source.name(), Count.format(digits.length()), Count.format(length)));
    }
    return digits;
  }

  private static CommandException tooMany(long most, Source source) {
    long heap = Runtime.getRuntime().maxMemory();
    return new CommandException(
        "there is room to analyse %s in a heap of %s MB: ask for fewer with --bits%s"
            .formatted(
                Count.format(most)
                    + (source.base() == 2 ? " bits" : " digits of base " + source.base()),
                Count.format(heap >> 20),
                Analyzer.bitsFitting(heap) < Analyzer.bitsFitting(Long.MAX_VALUE)
                    ? ", or raise the limit with JAVA_OPTS=-Xmx<size>"
                    : ""));
  }
}
