package org.absnormal.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.absnormal.Digits;
import org.absnormal.analysis.input.DigitFile;
import org.absnormal.analysis.input.DigitInput;
import org.absnormal.analysis.verify.Verification;
import org.absnormal.analysis.verify.Verifier;
import org.absnormal.cli.argument.Count;
import org.absnormal.cli.argument.NumberOption;
import org.absnormal.cli.argument.PrefixOptions;
import org.absnormal.cli.output.VerifyProgress;
import org.absnormal.cli.output.VerifyReport;
import org.absnormal.cli.source.InputOptions;
import org.absnormal.cli.terminal.CommandException;
import org.absnormal.cli.terminal.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import reactor.core.publisher.Flux;

/** The {@code verify} command. */
@Command(
    name = "verify",
    description = {
      "Check a file of a number's bits, and name the first wrong one found.",
      "It compares every bit with a fresh run of the generator, and recomputes a sample, and every"
          + " close call, in exact arithmetic by code apart from the generator's. The exit status"
          + " is 3 for a wrong bit."
    },
    footer = {
      "  absnormal digits --base 2 --count 1M --format raw > number.bin",
      "  absnormal verify number.bin",
      "  absnormal verify number.bin --exact-only --samples 0 --at 1000 --at 1M",
      "  absnormal verify balanced.bin --number balanced",
      "  absnormal verify birthday.txt --prefix 19700101"
    })
@SuppressWarnings("NullAway.Init")
public final class VerifyCommand implements Callable<Integer> {
  private final Console console;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "Raw or plain binary output; - is standard input. The same as --input FILE.")
  private @Nullable Path file;

  @Mixin private InputOptions input = new InputOptions();

  @Mixin private NumberOption number = new NumberOption();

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
              + " enters or a block length starts. Default: 1000.")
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

  /** Creates the command for a run on these streams. */
  public VerifyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    checkOptions();
    Verifier verifier = verifier();
    Digits bits;
    VerifyReport report;
    try (DigitInput opened = file().open()) {
      Digits read = read(opened, verifier);
      bits = count == null ? read : read.slice(0, Math.toIntExact(count));
      checkNamed(bits.length());
      report = new VerifyReport(console.out(), number.name(), bits, seed);
      report.read(opened.note(), bits.length() == read.length());
      if (!opened.closingNote().isEmpty()) {
        console.note(opened.name() + ": " + opened.closingNote());
      }
    }
    Verification result;
    try (VerifyProgress progress = new VerifyProgress(console, report::stageEnded)) {
      result = verifier.onProgress(progress).verify(Flux.just(bits)).blockOptional().orElseThrow();
      progress.endStage();
    }
    return report.end(result);
  }

  private Verifier verifier() {
    Verifier verifier =
        Verifier.of(number.name())
            .withPrefix(prefix.digits())
            .withSamples(Math.toIntExact(samples), seed)
            .withPositions(named.stream().map(k -> k - 1).toList());
    return exactOnly ? verifier.exactOnly() : verifier;
  }

  private void checkOptions() {
    if (input.isGiven() == (file != null)) {
      throw CommandException.usage(
          file == null ? "name the FILE to check" : "give FILE or --input, not both");
    }
    Integer base = spec.findOption("--input-base").getValue();
    if (base != null && base != 2) {
      throw CommandException.usage("only bits can be checked, so --input-base can only be 2");
    }
    if (count != null && count == 0) {
      throw CommandException.usage("--count 0 leaves nothing to check");
    }
    if (samples > Verifier.MAX_SAMPLES) {
      throw CommandException.usage(
          "--samples can be at most " + Count.format(Verifier.MAX_SAMPLES));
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

  private DigitFile file() {
    return (file == null ? input.file(console) : input.file(console, file)).withBase(2);
  }

  /** Reads at least the bits that are to be checked, and stops early if they cannot be. */
  private Digits read(DigitInput input, Verifier verifier) {
    if (input.skipped() > 0) {
      throw new CommandException(
          "%s starts at bit %s, but a bit can be checked only with all the bits before it"
              .formatted(input.name(), Count.format(input.skipped() + 1)));
    }
    long limit = verifier.maxBits();
    long wanted = count == null ? Long.MAX_VALUE : count;
    if (count != null && count > limit) {
      throw tooLong(verifier);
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
      throw tooLong(verifier);
    }
    if (count != null && length < count) {
      throw new CommandException(
          "%s ends after %s bits, short of --count %s"
              .formatted(input.name(), Count.format(length), Count.format(count)));
    }
    return Digits.concat(2, runs);
  }

  private static CommandException tooLong(Verifier verifier) {
    long limit = verifier.maxBits();
    String more =
        limit < verifier.maxBits(Long.MAX_VALUE)
            ? ", or a larger heap with JAVA_OPTS=-Xmx<size>"
            : "";
    return new CommandException(
        "at most %s bits can be checked here: give a --count within that%s"
            .formatted(Count.format(limit), more));
  }
}
