/** The rule for the next bit, which is the same for every gambler. */
@NullMarked
package org.absnormal.analysis.verify.diagonal;

import org.jspecify.annotations.NullMarked;
