/**
 * Reads a number's digits from files as people have them. {@link
 * org.absnormal.analysis.input.DigitFile} is the way in.
 *
 * <p>Every digit in a file is in its body, or is a counter that was checked, or is set aside and
 * reported in the note. What could be read in two ways is refused, with the line and the cause.
 */
@NullMarked
package org.absnormal.analysis.input;

import org.jspecify.annotations.NullMarked;
