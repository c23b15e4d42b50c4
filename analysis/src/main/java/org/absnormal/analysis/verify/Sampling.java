package org.absnormal.analysis.verify;

import java.util.List;

/** How many positions to draw at random, and which to take by name. */
record Sampling(int count, long seed, List<Long> named) {}
