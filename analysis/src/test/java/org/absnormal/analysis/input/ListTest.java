package org.absnormal.analysis.input;

import static org.absnormal.analysis.input.Inputs.file;
import static org.absnormal.analysis.input.Inputs.random;
import static org.absnormal.analysis.input.Inputs.read;
import static org.absnormal.analysis.input.Inputs.refusal;
import static org.absnormal.analysis.input.Inputs.wrap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.absnormal.Digits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists and tables of digits. */
class ListTest {
  private static final String DIGITS = random(10, 300).toString();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          ~~           | ,        | ~~
          [            | ~, ~     | ]
          {            | ~, ~     | }
          (            | ;        | )
          [            | ~ ~      | ]
          "            | ","      | "
          ['           | ~', '~   | ']
          digits = [   | ~, ~     | ];
          c(           | ~, ~     | )
          [\\n         | ,\\n     | \\n]
          digit\\n"    | "\\n"    | "
          ~~           | .000e+00\\n | .000e+00
          [            | ~.0, ~   | .0]
          V1\\n        | \\n      | ~~
          ~~           | ,,,\\n   | ~~
          """)
  void digits_listOfAnyPunctuation_areItsCells(String start, String between, String end) {
    String file = (start + String.join(between, DIGITS.split("")) + end).replace("\\n", "\n");
    assertThat(read(file, null)).hasToString(DIGITS);
    assertThat(read(file.replaceAll("(.{60,72}[ ,])", "$1\n"), 10)).hasToString(DIGITS);
  }

  @Test
  void digits_tableWithTitlesOrAnIndex_areItsOtherCells() {
    String rows = wrap(DIGITS, 10, 1).replace(' ', ',');
    String indexed = wrap(DIGITS, 10, 1, (line, at) -> "\"" + (at / 10 + 1) + "\" " + line);
    assertThat(read("a,b,c,d,e,f,g,h,i,j\n" + rows, null)).hasToString(DIGITS);
    assertThat(read("d1,d2,d3,d4,d5,d6,d7,d8,d9,d10\n" + rows, null)).hasToString(DIGITS);
    assertThat(read(indexed.replace(' ', ','), null)).hasToString(DIGITS);
    assertThat(read(wrap(DIGITS, 6, 2).replace(' ', ','), null)).hasToString(DIGITS);
    assertThat(read(",0\n" + wrap(DIGITS, 1, 1, (d, at) -> at + "," + d), null))
        .hasToString(DIGITS);
    assertThat(
            read("\"\",\"x\"\n" + wrap(DIGITS, 1, 1, (d, at) -> "\"" + (at + 1) + "\"," + d), null))
        .hasToString(DIGITS);
    assertThat(refusal("0,1,2,3,4,5,6,7,8,9\n" + rows, null)).contains("line 1", "heading");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"n/a,1", "1,x", "1,", ",1", "l,1", "#DIV/0!,1", "about 1,1", "1,n/a", "\"1\",NA"})
  void digits_firstTermDamaged_isRefused(String first) {
    String rest = wrap(DIGITS, 1, 1, (digit, at) -> (at + 2) + "," + digit);
    assertThat(refusal("position,digit\n" + first + "\n" + rest, null)).contains("line 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n/a,1,4,1,5",
        "#DIV/0!,1,4,1,5",
        "about 3,1,4,1,5",
        "3,1,,1,5",
        "3,1,4,1,x",
        "3,1,4,1",
        "3,1,4,1,5,9"
      })
  void digits_rowDamaged_isRefusedWhereverItStands(String row) {
    String rows = wrap(DIGITS, 5, 1).replace(' ', ',');
    assertThat(refusal(row + "\n" + rows, 10)).contains("line 1");
    assertThat(refusal(rows + row + "\n" + rows, 10)).contains("line 61");
  }

  @Test
  void digits_listInDoubt_isRefused() {
    String cells = String.join(", ", DIGITS.split(""));
    assertThat(refusal("[" + cells, null)).contains("cut short");
    assertThat(refusal(cells + ", 41, " + cells, 10)).contains("column 901");
    assertThat(refusal(cells + ", , " + cells, 10)).contains("empty");
    assertThat(refusal("[" + cells + ", ..., " + cells + "]", 10)).contains("'.'");
    assertThat(refusal("[" + cells + "]\n[" + cells + "]", 10)).contains("line ");
    assertThat(refusal("[[1, 3], [2, 1], [3, 4], [4, 1]]", 10)).contains("line 1");
  }

  @Test
  void digits_realDigits_standWhereTheirExponentPutsThem() {
    assertThat(read("{{3, " + String.join(", ", DIGITS.split("")) + "}, 1}", null))
        .hasToString(DIGITS);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 16, 60, 1000})
  void digits_listLongerThanTheSample_streams(int base) {
    Digits digits = random(base, 400_000);
    List<Integer> values = new ArrayList<>();
    digits.forEach(values::add);
    assertThat(read(values.toString(), base).equals(digits)).isTrue();
  }
}
