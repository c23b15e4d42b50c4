/** The report for a terminal. */
@NullMarked
package org.absnormal.analysis.report.text;

import org.jspecify.annotations.NullMarked;
