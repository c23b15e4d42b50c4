import org.jspecify.annotations.NullMarked;

/** Digit files, statistics with their reports, and the independent check of the numbers' bits. */
@NullMarked
module org.absnormal.analysis {
  requires transitive org.absnormal;

  exports org.absnormal.analysis.input;
}
