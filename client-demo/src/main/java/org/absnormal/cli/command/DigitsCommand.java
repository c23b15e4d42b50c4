package org.absnormal.cli.command;

import static org.absnormal.NormalNumber.ENDLESS;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.absnormal.Digits;
import org.absnormal.cli.argument.Bases;
import org.absnormal.cli.argument.Count;
import org.absnormal.cli.output.DigitFormat;
import org.absnormal.cli.output.DigitWriter;
import org.absnormal.cli.output.Excerpt;
import org.absnormal.cli.source.NumberSource;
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
    name = "digits",
    description = "Print the number in any bases.",
    footer = {
      "  absnormal digits",
      "  absnormal digits --base 10 --count 1M --format plain > digits.txt",
      "  absnormal digits --base 2-16 --from 1e6 --count 20",
      "  absnormal digits --number balanced --base 10 --count 1000",
      "  absnormal digits --prefix 1912-06-23 --base 10",
      "  absnormal digits --format raw --follow | dieharder -a -g 200",
      "  absnormal digits --connect tcp://localhost:7878 --base 2-16 --follow",
      "  absnormal digits --input pi.txt --base 16 --format plain"
    })
public final class DigitsCommand implements Runnable {
  private static final int DEFAULT_RATE = 200;

  private final Console console;

  @Option(
      names = "--base",
      paramLabel = "LIST",
      description =
          "Bases from 2 to 65536, as in 10, 2,3,10 or 2-16 (default: a handful for pretty, 2 for"
              + " raw, otherwise 10; a file's own).")
  private @Nullable Bases bases;

  @Option(
      names = "--count",
      paramLabel = "N",
      converter = Count.class,
      description =
          "Digits in each base, as in 1000000, 1e6 or 1M (default: 50, or 400 for raw; all of a"
              + " file).")
  private @Nullable Long count;

  @Option(
      names = "--from",
      paramLabel = "K",
      converter = Count.class,
      description = "Skip K digits in each base.")
  private long from;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private DigitFormat format = DigitFormat.PRETTY;

  @Option(names = "--follow", description = "Never end. On a terminal, pretty is a live view.")
  private boolean follow;

  @Option(
      names = "--rate",
      paramLabel = "BITS",
      converter = Count.class,
      description = "Bits a second in the live view (default: " + DEFAULT_RATE + ").")
  private @Nullable Long rate;

  @Mixin private SourceOptions sourceOptions = new SourceOptions();

  /** Creates the command for a run on these streams. */
  public DigitsCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    boolean live = follow && format == DigitFormat.PRETTY && console.terminal().isOutput();
    checkCombination(live);
    try {
      if (follow) {
        follow(live);
      } else {
        print();
      }
    } catch (Console.ReaderGone e) {
      // The reader has all that it wants.
    }
  }

  private void checkCombination(boolean live) {
    if (follow && (count != null || sourceOptions.isFile())) {
      throw CommandException.usage(
          "--follow never ends, so it cannot be used with "
              + (count != null ? "--count" : "--input"));
    }
    if (rate != null && !live) {
      throw CommandException.usage("--rate is for the live view: --follow, pretty, on a terminal");
    }
    if (rate != null && rate == 0) {
      throw CommandException.usage("--rate must be at least 1");
    }
    if (bases != null) {
      format.check(bases.values(), follow);
    }
  }

  private void print() {
    try (Source source = sourceOptions.open(console)) {
      long length = count != null ? count : source.isFile() ? ENDLESS : format.defaultCount();
      Excerpt excerpt = new Excerpt(bases(source), from, length, false);
      List<Flux<Digits>> streams = source.digits(excerpt.bases(), from, length);
      String shortfall = "";
      for (int i = 0; i < streams.size(); i++) {
        int base = excerpt.bases().get(i);
        long written = write(streams.get(i), format.writer(console, excerpt, base));
        if (written < length && length != ENDLESS && shortfall.isEmpty()) {
          shortfall =
              "%s gives only %s of the %s digits asked for in base %s"
                  .formatted(source.name(), Count.format(written), Count.format(length), base);
        }
      }
      if (!shortfall.isEmpty()) {
        throw new CommandException(shortfall);
      }
    }
  }

  private static long write(Flux<Digits> runs, DigitWriter writer) {
    AtomicLong written = new AtomicLong();
    try {
      Runs.forEach(runs.doOnNext(run -> written.addAndGet(run.length())), writer::write);
    } finally {
      writer.flush();
    }
    writer.end();
    return written.get();
  }

  private void follow(boolean live) {
    try (NumberSource source = sourceOptions.openNumber(console)) {
      Excerpt excerpt = new Excerpt(bases(source), from, ENDLESS, true);
      source.checkReach(excerpt.bases(), from);
      Follower follower = new Follower(console, source, excerpt);
      if (live) {
        follower.showLive(rate == null ? DEFAULT_RATE : rate);
      } else {
        follower.write(format);
      }
    }
  }

  private List<Integer> bases(Source source) {
    if (bases != null) {
      return bases.values();
    }
    return source.isFile() && format != DigitFormat.RAW
        ? List.of(source.base())
        : format.defaultBases();
  }
}
