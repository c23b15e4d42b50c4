/** The digits of the given bits in each base, and of the points that the next bit divides. */
@NullMarked
package org.absnormal.analysis.verify.expansion;

import org.jspecify.annotations.NullMarked;
