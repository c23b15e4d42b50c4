/** Exact products, and enclosures in integers. No floating point enters a result. */
@NullMarked
package org.absnormal.analysis.verify.arithmetic;

import org.jspecify.annotations.NullMarked;
