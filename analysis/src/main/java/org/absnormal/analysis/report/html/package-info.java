/** The report as a page with plots. */
@NullMarked
package org.absnormal.analysis.report.html;

import org.jspecify.annotations.NullMarked;
