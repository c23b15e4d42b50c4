import org.jspecify.annotations.NullMarked;

/** Digit files, statistics with their reports, and the independent check of the numbers' bits. */
@NullMarked
module org.absnormal.analysis {
  requires transitive org.absnormal;
  requires com.fasterxml.jackson.core;
  requires java.desktop;
  requires org.apache.commons.statistics.distribution;

  exports org.absnormal.analysis.input;
  exports org.absnormal.analysis.report;
  exports org.absnormal.analysis.statistics;
  exports org.absnormal.analysis.verify;
}
