package org.absnormal.cli.analyze;

/** A place in a plot. */
record Point(double x, double y) {}
