package org.absnormal.cli.command;

import static org.absnormal.NormalNumber.ENDLESS;

import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.absnormal.Snapshot;
import org.absnormal.cli.argument.Bases;
import org.absnormal.cli.argument.Count;
import org.absnormal.cli.output.CapitalWriter;
import org.absnormal.cli.source.Lengths;
import org.absnormal.cli.source.Runs;
import org.absnormal.cli.source.Source;
import org.absnormal.cli.source.SourceOptions;
import org.absnormal.cli.terminal.CommandException;
import org.absnormal.cli.terminal.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import reactor.core.publisher.Flux;

@Command(
    name = "capital",
    description = "Print how each base's Lempel-Ziv martingale stands.",
    footer = {
      "  absnormal capital --bits 1M",
      "  absnormal capital --bits 1M --every 10k --base 2,3,10 --format csv",
      "  absnormal capital --bits 5000 --prefix 3333333333333333333333333333",
      "  absnormal capital --bits 1M --number balanced",
      "  absnormal capital --input pi.txt"
    })
public final class CapitalCommand implements Runnable {
  private final Console console;

  @Option(
      names = "--bits",
      paramLabel = "N",
      converter = Count.class,
      description = "Bits to read, as in 1000000, 1e6 or 1M. Required, except for a file.")
  private long bits = ENDLESS;

  @Option(
      names = "--base",
      paramLabel = "LIST",
      description =
          "Bases to report, as in 10, 2,3,10 or 2-16 (default: all that have entered, and a"
              + " file's own).")
  private @Nullable Bases bases;

  @Option(
      names = "--every",
      paramLabel = "K",
      converter = Count.class,
      description = "Report after every K bits too.")
  private long every = ENDLESS;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private CapitalWriter.Format format = CapitalWriter.Format.TABLE;

  @Mixin private SourceOptions sourceOptions = new SourceOptions();

  /** Creates the command for a run on these streams. */
  public CapitalCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    if (bits == ENDLESS && !sourceOptions.isFile()) {
      throw CommandException.usage("capital needs --bits, as in --bits 1M");
    }
    if (bits == 0 || every == 0) {
      throw CommandException.usage((bits == 0 ? "--bits" : "--every") + " must be at least 1");
    }
    try (Source source = sourceOptions.open(console)) {
      print(source);
    } catch (Console.ReaderGone e) {
      // The reader has all that it wants.
    }
  }

  private void print(Source source) {
    long length = source.lengthOf(bits);
    Flux<Snapshot> snapshots =
        source.capital(
            length,
            Math.min(source.lengthOf(every), length),
            bases == null ? Set.of() : Set.copyOf(bases.values()));
    CapitalWriter writer = new CapitalWriter(console, format);
    AtomicLong read = new AtomicLong();
    Runs.forEach(
        snapshots,
        snapshot -> {
          read.set(Lengths.bitsIn(snapshot.position(), source.base()));
          writer.write(read.get(), snapshot.standings());
        });
    writer.end();
    if (bits != ENDLESS && read.get() < bits) {
      throw new CommandException(
          "%s holds only %s of the %s bits asked for"
              .formatted(source.name(), Count.format(read.get()), Count.format(bits)));
    }
  }
}
