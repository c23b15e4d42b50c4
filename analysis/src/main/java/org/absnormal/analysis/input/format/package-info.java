/**
 * One reader for each file format. A new format is a {@code DigitReader} here and a line in {@link
 * org.absnormal.analysis.input.format.Formats}.
 */
@NullMarked
package org.absnormal.analysis.input.format;

import org.jspecify.annotations.NullMarked;
