/** The sentences and tables that the formats share. */
@NullMarked
package org.absnormal.analysis.report.content;

import org.jspecify.annotations.NullMarked;
