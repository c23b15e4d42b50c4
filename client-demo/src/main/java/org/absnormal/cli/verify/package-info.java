/**
 * The {@code verify} command, and a second implementation of docs/number.md for it.
 *
 * <p>{@link org.absnormal.cli.verify.ExactBits} recomputes single bits in integers alone. It must
 * share no arithmetic, martingale or diagonal code with the generator, however alike the two look:
 * a fault in shared code would vouch for itself.
 */
@NullMarked
package org.absnormal.cli.verify;

import org.jspecify.annotations.NullMarked;
