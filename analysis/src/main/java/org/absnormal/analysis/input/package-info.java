/**
 * Reads a number's digits from files as people have them. {@link
 * org.absnormal.analysis.input.DigitInput} is the way in.
 *
 * <p>Every format is recognised on a bounded sample of the file's start, and then read strictly.
 * What could be read in two ways is refused, with the line and the cause.
 */
@NullMarked
package org.absnormal.analysis.input;

import org.jspecify.annotations.NullMarked;
