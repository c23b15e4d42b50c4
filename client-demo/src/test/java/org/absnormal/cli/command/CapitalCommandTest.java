package org.absnormal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.absnormal.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CapitalCommandTest {
  /** The odds of the three zeros are 1/2, 2/3 and 1/2, so the capital is 1, 4/3 and 4/3. */
  private static final String ZEROS = "capital --prefix 000 --prefix-base 2 --base 2 --bits 3";

  @Test
  void csv_equalsTheVector() throws IOException {
    try (InputStream vector = getClass().getResourceAsStream("capital.csv")) {
      assertThat(vector).hasContent(Run.line("capital --bits 1,048,576 --format csv").succeeded());
    }
  }

  @Test
  void csv_everyKAndAtTheEndInAnyLocale() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(Run.line(ZEROS + " --every 2 --format csv").succeeded())
          .isEqualTo(
              """
              bits,base,digits,phrases,log2_capital,log2_stake
              2,2,2,1,0.4150,0.0000
              3,2,3,2,0.4150,0.0000
              """);
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void json_isOneArray() {
    assertThat(Run.line(ZEROS + " --every 2 --format json").succeeded())
        .isEqualTo(
            """
            [{"bits":2,"standings":[{"base":2,"digits":2,"phrases":1,"log2Capital":0.4150,\
            "log2Stake":0.0000,"entered":false}]},
             {"bits":3,"standings":[{"base":2,"digits":3,"phrases":2,"log2Capital":0.4150,\
            "log2Stake":0.0000,"entered":false}]}]
            """);
  }

  @Test
  void table_saysWhoHasNotEntered() {
    assertThat(Run.line(ZEROS).succeeded())
        .isEqualTo(
            """
                   bits   base       digits     phrases     log2 capital       log2 stake
                      3      2            3           2           0.4150      not entered
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "capital, needs --bits",
    "capital --bits 0, at least 1",
    "capital --bits 9 --every 0, at least 1",
    "capital --bits 1e13, JAVA_OPTS=-Xmx"
  })
  void capital_refusedInOneLine(String words, String cause) {
    Run run = Run.line(words);
    assertThat(run.failed()).contains(cause);
    assertThat(run.out()).isEmpty();
  }
}
