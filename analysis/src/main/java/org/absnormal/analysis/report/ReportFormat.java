package org.absnormal.analysis.report;

import java.nio.file.Files;
import java.nio.file.Path;
import org.absnormal.analysis.report.html.HtmlReport;
import org.absnormal.analysis.report.json.JsonReport;
import org.absnormal.analysis.report.text.TableReport;
import org.absnormal.analysis.statistics.Analysis;
import org.absnormal.analysis.work.Job;
import reactor.core.publisher.Mono;

/**
 * The forms in which an {@link Analysis} can be reported.
 *
 * <p>Each Mono works on a thread of its own, stops when it is cancelled, and ends with whatever is
 * thrown.
 */
public enum ReportFormat {
  /** Tables in plain text. */
  TABLE,

  /** One JSON object. Later versions may add fields. */
  JSON,

  /** One page with plots, which loads nothing and runs no script. */
  HTML;

  /** Emits the report. */
  public Mono<String> render(Analysis analysis) {
    return Job.start(
        job ->
            switch (this) {
              case TABLE -> TableReport.of(analysis);
              case JSON -> JsonReport.of(analysis);
              case HTML -> HtmlReport.of(analysis, job);
            });
  }

  /**
   * Writes the report in UTF-8, in place of any file of that name, and emits the path. The file is
   * not touched until the whole report is ready.
   */
  public Mono<Path> write(Analysis analysis, Path file) {
    return render(analysis).flatMap(report -> Job.start(job -> Files.writeString(file, report)));
  }
}
