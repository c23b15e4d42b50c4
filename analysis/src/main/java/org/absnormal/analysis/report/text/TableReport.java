package org.absnormal.analysis.report.text;

import java.util.List;
import org.absnormal.analysis.report.content.Table;
import org.absnormal.analysis.report.content.Wording;
import org.absnormal.analysis.statistics.Analysis;
import org.absnormal.analysis.statistics.BaseAnalysis;

/** The report as text. The summary comes last, where a terminal leaves it in view. */
public final class TableReport {
  private static final int LINE = 80;
  private static final int FREQUENCIES_IN_LINE = 6;
  private static final String KEY =
      "deviation: the largest distance of a block's frequency from its fair share. if random: its"
          + " median for random digits. serial: Good's first difference of psi^2, with its degrees"
          + " of freedom and p-value. 2nd p: that of the second difference.";
  private static final String DISCREPANCY_KEY =
      "discrepancy: with every suffix of the digits read as a fraction, the most by which the number"
          + " of them below any point misses its fair share. Smaller is more even. It flags nothing.";

  private final StringBuilder text = new StringBuilder();

  private TableReport() {}

  public static String of(Analysis analysis) {
    TableReport report = new TableReport();
    analysis.bases().forEach(one -> report.base(analysis, one));
    report.paragraph(KEY);
    report.paragraph(DISCREPANCY_KEY);
    // A file's name may hold characters that a terminal would obey.
    String name = analysis.name().replaceAll("\\p{Cc}", "?");
    report.text.append(Wording.length(analysis.digits(), analysis.base()));
    report.text.append(" from ").append(name).append("\n\n");
    report.table(Table.summary(analysis));
    report.paragraph((Wording.verdict(analysis) + " " + Wording.evenness(analysis)).strip());
    report.paragraph(Wording.rule(analysis));
    report.paragraph(Wording.CAVEAT);
    return report.text.toString().stripTrailing();
  }

  private void base(Analysis analysis, BaseAnalysis one) {
    text.append("Base ").append(one.base()).append(": ");
    if (one.digits() == 0) {
      text.append("no digit is certain\n\n");
      return;
    }
    text.append(Wording.count(one.digits())).append(" digits, with the frequencies");
    List<String> frequencies = Table.frequencies(one);
    for (int i = 0; i < frequencies.size(); i++) {
      text.append(i % FREQUENCIES_IN_LINE == 0 ? "\n  " : "  ").append(frequencies.get(i));
    }
    text.append("\n\n");
    table(Table.blocks(analysis, one));
  }

  private void table(Table table) {
    int[] widths = table.headings().stream().mapToInt(String::length).toArray();
    for (Table.Row row : table.rows()) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.cells().get(i).length());
      }
    }
    row(table.headings(), widths, false);
    table.rows().forEach(row -> row(row.cells(), widths, row.flagged()));
    text.append('\n');
  }

  private void row(List<String> cells, int[] widths, boolean flagged) {
    StringBuilder line = new StringBuilder(flagged ? "!" : " ");
    for (int i = 0; i < widths.length; i++) {
      line.append(" ".repeat((i == 0 ? 1 : 2) + widths[i] - cells.get(i).length()));
      line.append(cells.get(i));
    }
    text.append(line.toString().stripTrailing()).append('\n');
  }

  private void paragraph(String words) {
    text.append(words.replaceAll("(.{1," + LINE + "})(?: |$)", "$1\n")).append('\n');
  }
}
