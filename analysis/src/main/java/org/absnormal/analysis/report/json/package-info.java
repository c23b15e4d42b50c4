/** The report for programs. */
@NullMarked
package org.absnormal.analysis.report.json;

import org.jspecify.annotations.NullMarked;
