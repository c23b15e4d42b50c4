/**
 * The reports of an analysis. Start at {@link org.absnormal.analysis.report.ReportFormat}.
 *
 * <p>Each format has a subpackage, and a constant there.
 */
@NullMarked
package org.absnormal.analysis.report;

import org.jspecify.annotations.NullMarked;
