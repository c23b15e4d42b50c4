/**
 * Checks bits against the definition of their number. Start at {@link
 * org.absnormal.analysis.verify.Verifier}.
 *
 * <p>The packages below this one are a second implementation of both definitions, in integers
 * alone. They must share no arithmetic, gambler or diagonal code with the generator, however alike
 * the two look: a fault in shared code would vouch for itself.
 */
@NullMarked
package org.absnormal.analysis.verify;

import org.jspecify.annotations.NullMarked;
