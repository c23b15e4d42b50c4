package org.absnormal.analysis.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.absnormal.analysis.report.content.Wording.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.absnormal.Digits;
import org.absnormal.analysis.report.content.Table;
import org.absnormal.analysis.report.content.Wording;
import org.absnormal.analysis.statistics.Analysis;
import org.absnormal.analysis.statistics.BaseAnalysis;
import org.absnormal.analysis.work.Job;

/** The report as one page that loads nothing and runs no script. */
public final class HtmlReport {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
  private static final String NOT_PREPARED = "<p>The analysis was made without this plot.</p>";

  private HtmlReport() {}

  public static String of(Analysis analysis, Job job) throws IOException {
    Map<String, String> slots = new HashMap<>();
    slots.put("style", resource("report.css"));
    slots.put("name", escape(analysis.name()));
    slots.put("length", Wording.length(analysis.digits(), analysis.base()));
    slots.put("outcome", analysis.bases().stream().anyMatch(analysis::isFlagged) ? "flagged" : "");
    slots.put("verdict", escape(Wording.verdict(analysis)));
    slots.put("rule", escape(Wording.rule(analysis)));
    slots.put("caveat", escape(Wording.evenness(analysis) + Wording.CAVEAT));
    slots.put("summary", table(Table.summary(analysis)));
    slots.put("capital", Plots.capital(analysis));
    Optional<Digits> steps = analysis.walk();
    slots.put("discrepancy", steps.isPresent() ? Plots.discrepancies(analysis) : NOT_PREPARED);
    slots.put("walk", steps.isPresent() ? walk(new Walk(steps.get(), job)) : NOT_PREPARED);
    StringBuilder bases = new StringBuilder();
    for (BaseAnalysis one : analysis.bases()) {
      job.check();
      bases.append(base(analysis, one));
    }
    slots.put("bases", bases.toString());
    // One pass, so that a file named like a slot stays a name.
    return SLOT.matcher(resource("report.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  private static String base(Analysis analysis, BaseAnalysis one) {
    if (one.digits() == 0) {
      return format(
          "<article><h3>Base %d <small>no digit is certain</small></h3></article>", one.base());
    }
    String finding = Wording.finding(analysis, one);
    return format(
        """
        <article class="%s" id="base-%d">
        <h3>Base %d <small>%s digits</small> %s</h3>
        <div class="plots">%s%s%s%s</div>
        <details><summary>Frequencies and serial tests</summary>
        <p class="frequencies">%s</p>%s</details>
        </article>
        """,
        analysis.isFlagged(one) ? "flagged" : "",
        one.base(),
        one.base(),
        Wording.count(one.digits()),
        finding.isEmpty() ? "" : "<mark>" + finding + "</mark>",
        one.base() > Plots.MOST_BARS
            ? ""
            : figure("Digit counts, in standard deviations", Plots.frequencies(one)),
        figure("Largest deviation of a digit", Plots.trend(one)),
        figure("Largest deviation of a block, relative to random", Plots.blocks(one)),
        one.discrepancyTrend().isEmpty()
            ? ""
            : figure(
                "Discrepancy: " + Wording.decimal(one.discrepancy().size()),
                Plots.discrepancy(one)),
        cells("span", Table.frequencies(one)),
        table(Table.blocks(analysis, one)));
  }

  private static String figure(String caption, String svg) {
    return "<figure><figcaption>" + caption + "</figcaption>" + svg + "</figure>";
  }

  private static String walk(Walk walk) throws IOException {
    return format(
        """
        <svg class="walk" viewBox="0 0 %d %d" role="img" aria-label="The walk of the base-4 digits">
        <image width="100%%" height="100%%" href="data:image/png;base64,%s"/>
        <circle class="start" cx="%.0f" cy="%.0f" r="11"/><circle class="end" cx="%.0f" cy="%.0f" r="11"/>
        </svg>
        <p class="scale">○ start <span style="background:linear-gradient(90deg,%s)"></span> ● step %s</p>
        <p>It ends %,.0f steps from its start. For random walks of this length the root mean square is %,.0f.</p>
        """,
        walk.width(),
        walk.height(),
        Base64.getEncoder().encodeToString(walk.png()),
        walk.start().x(),
        walk.start().y(),
        walk.end().x(),
        walk.end().y(),
        Walk.colours(),
        Wording.count(walk.steps()),
        walk.distance(),
        Math.sqrt(walk.steps()));
  }

  private static String table(Table table) {
    String rows =
        table.rows().stream()
            .map(
                row ->
                    (row.flagged() ? "<tr class=\"flagged\">" : "<tr>") + cells("td", row.cells()))
            .collect(joining("</tr>\n", "", "</tr>"));
    return format(
        "<div class=\"scroll\"><table><thead><tr>%s</tr></thead><tbody>\n%s</tbody></table></div>",
        cells("th", table.headings()), rows);
  }

  private static String cells(String tag, List<String> texts) {
    return texts.stream()
        .map(text -> format("<%s>%s</%1$s>", tag, escape(text)))
        .collect(joining());
  }

  /** Also replaces control characters and broken surrogates, which no page may hold. */
  private static String escape(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}]", "\ufffd")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = HtmlReport.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    }
  }
}
