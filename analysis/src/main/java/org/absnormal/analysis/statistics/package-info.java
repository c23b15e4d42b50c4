/**
 * Statistics of any digits in many bases. Start at {@link
 * org.absnormal.analysis.statistics.Analyzer}.
 *
 * <p>Each statistic is a record here, which {@link org.absnormal.analysis.statistics.BaseAnalysis}
 * computes from the digits of one base.
 */
@NullMarked
package org.absnormal.analysis.statistics;

import org.jspecify.annotations.NullMarked;
