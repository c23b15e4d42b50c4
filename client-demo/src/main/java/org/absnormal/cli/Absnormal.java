package org.absnormal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Properties;
import org.absnormal.cli.argument.Bases;
import org.absnormal.cli.argument.PrefixFile;
import org.absnormal.cli.command.AnalyzeCommand;
import org.absnormal.cli.command.CapitalCommand;
import org.absnormal.cli.command.CompletionCommand;
import org.absnormal.cli.command.DigitsCommand;
import org.absnormal.cli.command.ServeCommand;
import org.absnormal.cli.command.VerifyCommand;
import org.absnormal.cli.terminal.Console;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/**
 * The root command. A subcommand is given the {@link Console}, and fails by throwing: {@link
 * Failures} turns any exception into one line and an exit status.
 */
@Command(
    name = "absnormal",
    description = "Streams a number that is provably normal in every base.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Absnormal.Version.class,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    optionListHeading = "%nOptions:%n",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  absnormal digits",
      "  absnormal digits --base 10 --count 1M --format plain",
      "  absnormal digits --number balanced",
      "  absnormal capital --bits 1M",
      "  absnormal digits --help"
    })
public final class Absnormal implements Runnable {
  private final Console console;

  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  private Absnormal(Console console) {
    this.console = console;
  }

  /** Runs the command on the process's own streams, and exits with its status. */
  public static void main(String[] args) {
    Console console = Console.system();
    Failures failures = new Failures(console);
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> failures.halt(failure));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> console.status("")));
    System.exit(execute(console, () -> Watchdog.start(failures::halt), args));
  }

  /** Runs the command and returns its exit status. */
  static int execute(Console console, String... args) {
    return execute(console, () -> {}, args);
  }

  private static int execute(Console console, Runnable watch, String... args) {
    Failures failures = new Failures(console);
    try {
      ParseResult parsed = commandLine(console).parseArgs(PrefixFile.expand(args));
      // A server outlives the failure of one stream, and tells that stream's client.
      if (parsed.hasSubcommand()
          && !(parsed.subcommand().commandSpec().userObject() instanceof ServeCommand)) {
        watch.run();
      }
      // CommandLine.execute would answer some failures with a stack trace.
      int status = new CommandLine.RunLast().execute(parsed);
      console.out().flush();
      return status;
    } catch (RuntimeException | Error failure) {
      return failures.report(failure);
    }
  }

  @Override
  public void run() {
    spec.commandLine().usage(console.out());
  }

  private static CommandLine commandLine(Console console) {
    return new CommandLine(new Absnormal(console))
        .addSubcommand(new DigitsCommand(console))
        .addSubcommand(new CapitalCommand(console))
        .addSubcommand(new ServeCommand(console))
        .addSubcommand(new VerifyCommand(console))
        .addSubcommand(new AnalyzeCommand(console))
        .addSubcommand(new CompletionCommand())
        .registerConverter(Bases.class, Bases::parse)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(console.out())
        .setErr(console.err());
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      Properties build = new Properties();
      try (InputStream in = Absnormal.class.getResourceAsStream("version.properties")) {
        build.load(Objects.requireNonNull(in));
      }
      return new String[] {"absnormal " + build.getProperty("version")};
    }
  }
}
