/**
 * Reads digits that are laid out for people, by one rule: the body has one regular shape, and every
 * digit is in that body, or is a counter that was checked, or is set aside and reported.
 *
 * <p>A {@code Row} is a line taken apart. On a sample of the rows, {@code Layout} finds where the
 * body starts and {@code Shape} what its lines look like. {@code TextReader} then holds every row
 * to that, with {@code Counters} and {@code Marks} to check the numbers that are no digits.
 */
@NullMarked
package org.absnormal.analysis.input.format.text;

import org.jspecify.annotations.NullMarked;
