/** Exact products in quasi-linear time, and enclosures of what is too large to hold exactly. */
@NullMarked
package org.absnormal.arithmetic;

import org.jspecify.annotations.NullMarked;
