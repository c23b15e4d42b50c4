package org.absnormal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class AbsnormalTest {
  @Test
  void execute_noArgumentsShowsHelpWithExamples() {
    assertThat(Run.of().succeeded()).isEqualTo(Run.of("--help").succeeded()).contains("Examples:");
  }

  @Test
  void execute_version() {
    assertThat(Run.of("--version").succeeded()).matches("absnormal \\d+\\.\\d+\\.\\d+\\R");
  }

  @Test
  void execute_completion() {
    assertThat(Run.of("completion").succeeded()).contains("complete -F _complete_absnormal");
  }

  @Test
  void execute_completionKeepsEachOptionsValuesApart() {
    String script = Run.of("completion").succeeded();
    assertThat(script).contains("FORMAT_option_args=(\"pretty\"");
    for (String function : script.split("\nfunction ", -1)) {
      assertThat(Pattern.compile("local \\w+_option_args=").matcher(function).results())
          .map(MatchResult::group)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void execute_mistypedCommand() {
    Run run = Run.of("completoin");
    assertThat(run.failed()).contains("'completoin'", "try completion");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }
}
