package org.absnormal.cli.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.absnormal.DigitOperators;
import org.absnormal.Digits;
import org.absnormal.Generator;
import org.absnormal.analysis.input.DigitFile;
import org.absnormal.analysis.input.DigitInput;
import org.absnormal.cli.argument.Count;
import org.absnormal.cli.argument.PrefixOptions;
import org.absnormal.cli.terminal.CommandException;
import org.absnormal.cli.terminal.Console;
import org.absnormal.cli.terminal.Progress;
import org.absnormal.cli.verify.Selection.Reason;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import reactor.core.publisher.Flux;

/** The {@code verify} command. */
@Command(
    name = "verify",
    description = {
      "Check a file of the number's bits, and name the first wrong one found.",
      "It compares every bit with a fresh run of the generator, and recomputes a sample, and every"
          + " close call, in exact arithmetic by code apart from the generator's. The exit status"
          + " is 3 for a wrong bit."
    },
    footer = {
      "  absnormal digits --base 2 --count 1M --format raw > number.bin",
      "  absnormal verify number.bin",
      "  absnormal verify number.bin --exact-only --samples 0 --at 1000 --at 1M",
      "  absnormal verify birthday.txt --prefix 19700101"
    })
@SuppressWarnings("NullAway.Init")
public final class VerifyCommand implements Callable<Integer> {
  private static final long MAX_SAMPLES = 1_000_000;

  private final Console console;

  @Parameters(paramLabel = "FILE", description = "Raw or plain binary output; - is standard input.")
  private String file;

  @Option(
      names = "--count",
      paramLabel = "N",
      converter = Count.class,
      description = "Check the first N bits, and fail if there are fewer. Default: all.")
  private @Nullable Long count;

  @Mixin private PrefixOptions prefix = new PrefixOptions();

  @Option(
      names = "--samples",
      paramLabel = "N",
      converter = Count.class,
      description =
          "Recompute N random bits and, unless N is 0, the first, the last and those where a base"
              + " enters. Default: 1000.")
  private long samples = 1000;

  @Option(names = "--seed", paramLabel = "S", description = "Seeds the sample. Default: 0.")
  private long seed;

  @Option(
      names = "--at",
      paramLabel = "K",
      converter = Count.class,
      description = "Recompute bit K too, counting from 1. May be repeated.")
  private List<Long> named = new ArrayList<>();

  @Option(names = "--exact-only", description = "Only recompute: do not run the generator.")
  private boolean exactOnly;

  @Option(
      names = "--input-format",
      paramLabel = "FORMAT",
      description = "auto, text or raw. Only very short or regular raw files need telling.")
  private DigitFile.Format format = DigitFile.Format.AUTO;

  /** Creates the command for a run on these streams. */
  public VerifyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    checkOptions();
    Digits prefixDigits = prefix.digits();
    Digits prefixBits = PrefixBits.of(prefixDigits);
    Digits bits;
    Report report;
    try (DigitInput input = open(console)) {
      Digits read = read(input);
      bits = count == null ? read : read.slice(0, Math.toIntExact(count));
      checkNamed(bits.length());
      report = new Report(console.out(), bits);
      report.read(input.note(), bits.length() == read.length());
    }

    int common = Comparison.commonStart(prefixBits, bits);
    if (common < Math.min(prefixBits.length(), bits.length())) {
      return report.prefixDiffers(common);
    }
    report.prefixAgrees(prefixBits.length());

    Selection selection = new Selection(prefixBits.length(), bits.length()).sample(samples, seed);
    selection.add(Reason.NAMED, named.stream().map(k -> Math.toIntExact(k - 1)).toList());
    int last = bits.length() - 1;
    if (!exactOnly && bits.length() > prefixBits.length()) {
      Comparison comparison = Comparison.run(bits, prefixDigits, console);
      report.compared(comparison);
      selection.add(Reason.CLOSE_CALL, comparison.closeCalls());
      selection.add(Reason.MISMATCH, List.of(comparison.agreed()));
      last = Math.min(last, comparison.agreed());
    }

    Recomputation recomputation =
        new Recomputation(bits, selection.all().headSet(last, true), VerifyCommand::convert);
    OptionalInt wrong;
    try (Progress progress =
        Progress.show(console, "bits", recomputation.bitsToRead(), recomputation::bitsRead)) {
      wrong = recomputation.firstWrong();
    }
    return report.recomputed(selection, seed, wrong);
  }

  /** The one use that the recomputation makes of the generator's code, and it proves the result. */
  static Digits convert(Digits bits, int base) {
    List<Digits> runs = new ArrayList<>();
    Flux.just(bits).transform(DigitOperators.toBase(base)).doOnNext(runs::add).blockLast();
    return Digits.concat(base, runs);
  }

  private void checkOptions() {
    if (count != null && count == 0) {
      throw CommandException.usage("--count 0 leaves nothing to check");
    }
    if (samples > MAX_SAMPLES) {
      throw CommandException.usage("--samples can be at most " + Count.format(MAX_SAMPLES));
    }
    if (exactOnly && samples == 0 && named.isEmpty()) {
      throw CommandException.usage("--exact-only with --samples 0 checks nothing without --at");
    }
  }

  private void checkNamed(int length) {
    for (long k : named) {
      if (k < 1 || k > length) {
        throw CommandException.usage(
            "--at %s is not among bits 1 to %s".formatted(Count.format(k), Count.format(length)));
      }
    }
  }

  private DigitInput open(Console console) {
    return file.equals("-")
        ? DigitFile.of("standard input", console.in()).withBase(2).withFormat(format).open()
        : DigitFile.of(Path.of(file)).withBase(2).withFormat(format).open();
  }

  /** Reads at least the bits that are to be checked, and stops early if they cannot be. */
  private Digits read(DigitInput input) {
    if (input.skipped() > 0) {
      throw new CommandException(
          "%s starts at bit %s, but a bit can be checked only with all the bits before it"
              .formatted(input.name(), Count.format(input.skipped() + 1)));
    }
    long heap = Runtime.getRuntime().maxMemory();
    long fitting = Math.min(heap / ExactBits.HEAP_PER_BIT, ExactBits.MAX_BITS);
    long limit = exactOnly ? fitting : Math.min(fitting, Generator.bitsFitting(heap));
    long wanted = count == null ? Long.MAX_VALUE : count;
    if (count != null && count > limit) {
      throw tooLong(limit);
    }
    List<Digits> runs = new ArrayList<>();
    long length = 0;
    for (Digits run : input.digits().toIterable(1)) {
      runs.add(run);
      length += run.length();
      if (length > Math.min(wanted, limit)) {
        break;
      }
    }
    if (count == null && length > limit) {
      throw tooLong(limit);
    }
    if (count != null && length < count) {
      throw new CommandException(
          "%s ends after %s bits, short of --count %s"
              .formatted(input.name(), Count.format(length), Count.format(count)));
    }
    return Digits.concat(2, runs);
  }

  private static CommandException tooLong(long limit) {
    String more = limit < ExactBits.MAX_BITS ? ", or a larger heap with JAVA_OPTS=-Xmx<size>" : "";
    return new CommandException(
        "at most %s bits can be checked here: give a --count within that%s"
            .formatted(Count.format(limit), more));
  }
}
