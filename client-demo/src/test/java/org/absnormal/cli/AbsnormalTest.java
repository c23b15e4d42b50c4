package org.absnormal.cli;

import static org.assertj.core.api.Assertions.assertThat;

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
  void execute_mistypedCommand() {
    Run run = Run.of("completoin");
    assertThat(run.failed()).contains("'completoin'", "try completion");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }
}
