package org.absnormal.analysis.report.html;

/** A place in a plot. */
record Point(double x, double y) {}
